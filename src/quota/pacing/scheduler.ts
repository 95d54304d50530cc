import { type PendingCall, Refusal, type Requester } from '../pending-call.js';
import { sleep } from '../time.js';
import { adviseRate } from './advice.js';
import type { Cancellation } from './cancellation.js';
import { createQueue } from './queue.js';
import { FIRST_STATE, type Quota, type QuotaStore, type Reading } from './quota-store.js';
import { afterRefusal, FIRST_BACKOFF_MS, givenRate, measuredRate, type RefusedCall } from './rules.js';
import { createSlots } from './slots.js';

/** Timers cannot space calls much closer, so at high rates several share a booking. */
const MIN_SPAN_MS = 5;
const BOOK_AGAIN_MS = 50;
const LONG_PAUSE_MS = 10_000;

export interface SchedulerOptions {
  store: QuotaStore;
  cancellation: Cancellation;
  maxConcurrency: number;
  maxRps?: number | undefined;
  /** Called once, with the first rate that is worth setting as `RSA_MAX_RPS`. */
  onAdvice?: ((quota: Quota) => void) | undefined;
  /** Called once for each pause of over 10 s, with what is left of it. */
  onLongPause?: ((ms: number) => void) | undefined;
}

/** Leave to send one call. */
export interface Turn {
  /** The request whose turn it was. */
  holder: Requester;
  /** The time that was booked for it, on the store's clock. */
  at: number;
  /** The rate in force, in calls a second. */
  rate: number;
}

export interface Scheduler {
  /** Takes on the pause and the quota that the store already holds. */
  start(): Promise<void>;
  /** Resolves when the call may be sent once, or rejects with a `Refusal`. Pass the result to `release`. */
  turn(pending: PendingCall, urgent: boolean): Promise<Turn>;
  release(turn: Turn): void;
  /** Notes a call that the quota let through. */
  passed(sentAt: number): void;
  /** Notes a call that was over the quota, and starts the pause for everyone. */
  throttled(turn: Turn, retryAfterMs: number | undefined): Promise<void>;
  refuseAll(kind: string, refusal: Refusal): void;
  /** Refuses the calls that can no longer be made, which is otherwise done now and then. */
  sweep(): void;
  queueLength(): number;
  /** Calls a second. Infinite while calls run free. */
  rate(): number;
}

/** Decides who calls when: within the concurrency, at the given or measured rate, and never during a pause. */
export function createScheduler(options: SchedulerOptions): Scheduler {
  const { store, cancellation, maxConcurrency, onLongPause } = options;
  let { onAdvice } = options;
  const highestRate = givenRate(options.maxRps);
  const queue = createQueue<Turn>(refusalFor);
  const slots = createSlots(maxConcurrency);
  const unreported: RefusedCall[] = [];
  let reporting = Promise.resolve();
  let state = FIRST_STATE;
  /** On this process's clock, like all times here but a turn's. */
  let pausedUntil = -Infinity;
  let announcedUntil = 0;
  let typicalCallMs = 0;
  let nextSpanAt = 0;
  let lastDeadline = 0;
  let dispatching = false;

  /** Calls a second at this time, if no 429 comes before it. */
  const rateAt = (time = performance.now()): number =>
    Math.min(highestRate, measuredRate(state, time - pausedUntil));

  function pause(ms: number): void {
    const now = performance.now();
    // The other 429s of a burst, and the store's own answer, tell of the same pause again.
    if (ms > LONG_PAUSE_MS && now + ms - announcedUntil > LONG_PAUSE_MS) {
      announcedUntil = now + ms;
      onLongPause?.(ms);
    }
    pausedUntil = Math.max(pausedUntil, now + ms);
  }

  function adopt(reading: Reading): void {
    state = reading.state;
    pause(state.pause.endsAt - reading.now);
  }

  /** Refuses a call that cannot be answered in time, even at the highest rate that its deadline leaves room for. */
  function refusalFor(pending: PendingCall, ahead: number, now: number): Refusal | undefined {
    if (cancellation.isStopped(pending.requesters)) return new Refusal('stopping');
    const leftMs = pending.deadline - now;
    pending.earliestAt = Math.max(now, pausedUntil, nextSpanAt);
    const waitMs = pending.earliestAt - now + (ahead * 1000) / rateAt(pending.deadline);
    if (waitMs > 0 && waitMs + typicalCallMs > leftMs) return new Refusal('quota', waitMs);
    if (leftMs > 0) return undefined;
    const spanMs = 1000 / rateAt(now);
    return spanMs > 0 && pending.requesters.some(slots.allows)
      ? new Refusal('quota', spanMs)
      : new Refusal('deadline');
  }

  /** Hands out the turns of one booking, and gives back those that no one can take. */
  function admit(calls: number, at: number, rate: number): void {
    let left = calls;
    for (; left > 0 && pausedUntil <= performance.now(); left--) {
      const turn = queue.admitNext(slots.allows, (holder) => ({ holder, at, rate }));
      if (!turn) break;
      slots.take(turn.holder);
    }
    if (left > 0) void store.takeBack(at, left);
  }

  async function dispatch(): Promise<void> {
    while (slots.inUse() < maxConcurrency && queue.has(slots.allows)) {
      if (pausedUntil > performance.now()) {
        await sleep(pausedUntil - performance.now());
        continue;
      }
      const rate = rateAt();
      const calls = Math.min(queue.size(), Math.max(1, slots.open()), Math.ceil((rate * MIN_SPAN_MS) / 1000));
      const { at, waitMs, ...reading } = await store.book({
        calls,
        spanMs: (calls * 1000) / rate,
        revision: state.revision,
        maxWaitMs: Math.max(0, lastDeadline - typicalCallMs - performance.now()),
      });
      adopt(reading);
      nextSpanAt = performance.now() + waitMs;
      if (waitMs > 0) await sleep(at === undefined ? Math.min(waitMs, BOOK_AGAIN_MS) : waitMs);
      if (at !== undefined) admit(calls, at, rate);
    }
    dispatching = false;
  }

  // Deferred, so that answers which have already arrived are read first: one of them may be a 429.
  function wake(): void {
    if (dispatching || queue.size() === 0) return;
    dispatching = true;
    setImmediate(dispatch);
  }

  /** A burst brings many 429s at once, and they share one update of the store. */
  async function report(): Promise<void> {
    const refused = unreported.splice(0);
    const last = refused.at(-1);
    if (!last) return;
    let advice: Quota | undefined;
    const updated = await store.update(({ now, state: before }, history) => {
      const after = refused.reduce((state, call) => afterRefusal({ now, state }, history, call), before);
      // A first 429, after calls that ran free or at the given rate, may be a stray one.
      advice =
        onAdvice && after.quota && last.rate < highestRate
          ? adviseRate(history, last.at, after.quota)
          : undefined;
      return after;
    });
    adopt(updated);
    if (!advice) return;
    onAdvice?.(advice);
    onAdvice = undefined;
  }

  return {
    start: async () => adopt(await store.read()),

    turn(pending, urgent) {
      const refusal = queue.hasRoomFor(pending)
        ? refusalFor(pending, 0, performance.now())
        : new Refusal('quota', Math.max(1000, (queue.size() * 1000) / rateAt()));
      if (refusal) return Promise.reject(refusal);
      lastDeadline = Math.max(lastDeadline, pending.deadline);
      const turn = queue.wait(pending, urgent);
      wake();
      return turn;
    },

    release({ holder }) {
      slots.release(holder);
      wake();
    },

    passed(sentAt) {
      typicalCallMs += (performance.now() - sentAt - typicalCallMs) / 8;
    },

    throttled({ at, rate }, retryAfterMs) {
      // At once, since the store may take a moment to answer.
      pause(retryAfterMs ?? FIRST_BACKOFF_MS);
      void store.takeBack(at, 1);
      unreported.push({ at, rate, retryAfterMs });
      reporting = reporting.then(report);
      return reporting;
    },

    refuseAll: (kind, refusal) => queue.sweep((pending) => (pending.kind === kind ? refusal : undefined)),
    sweep: () => queue.sweep(refusalFor),
    queueLength: queue.size,
    rate: () => rateAt(),
  };
}
