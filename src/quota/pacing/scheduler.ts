import { type PendingCall, Refusal, type Waiter } from '../pending-call.js';
import { sleep } from '../time.js';
import { afterThrottling, FIRST_BACKOFF_MS, type ThrottledCall } from './cooldown.js';
import type { Learnt, Pace, Pacer, Quota } from './pacer.js';
import { createQueue } from './queue.js';
import { hasHeld, overdueMs, rateOf } from './rate.js';
import { createSlots } from './slots.js';
import type { Waits } from './waits.js';

const SWEEP_EVERY_MS = 50;
/** Timers cannot space calls much closer, so at high rates several share a booking. */
const MIN_SPAN_MS = 5;
const LONG_PAUSE_MS = 10_000;

export interface SchedulerOptions {
  pacer: Pacer;
  waits: Waits;
  maxConcurrency: number;
  maxRps?: number | undefined;
  /** Called once, for the first learnt rate that holds. */
  onLearnt?: ((quota: Quota) => void) | undefined;
  /** Called once for each pause of over 10 s, with what is left of it. */
  onLongPause?: ((ms: number) => void) | undefined;
}

export interface Scheduler {
  /** Takes on the cooldown and the rate that the pacer already holds. */
  start(): Promise<void>;
  /** Resolves when the call may be sent once, or rejects with a `Refusal`. Pass the result to `release`. */
  turn(pending: PendingCall, urgent: boolean): Promise<Waiter>;
  release(holder: Waiter): void;
  /** Notes a call that the quota let through. */
  passed(sentAt: number): void;
  /** Notes a call that was over the quota, and starts the cooldown for everyone. */
  throttled(sentAt: number, retryAfterMs: number | undefined): Promise<void>;
  refuseAll(kind: string, refusal: Refusal): void;
  queueLength(): number;
  /** Calls a second. Infinite while calls run free. */
  rate(): number;
}

/** Decides who calls when: within the concurrency, at the given or learnt rate, and never in a cooldown. */
export function createScheduler(options: SchedulerOptions): Scheduler {
  const { pacer, waits, maxConcurrency, maxRps, onLongPause } = options;
  let { onLearnt } = options;
  const queue = createQueue();
  const slots = createSlots(maxConcurrency);
  const unreported: ThrottledCall[] = [];
  let reporting = Promise.resolve();
  let learnt: Learnt | undefined;
  let pausedUntil = -Infinity;
  let announcedUntil = 0;
  /** Calls that are booked and not sent. */
  let unused = 0;
  let typicalCallMs = 0;
  let nextSpanAt = 0;
  let lastDeadline = 0;
  let dispatching = false;
  let sweepDue = false;

  /** Calls a second, now or after `aheadMs` more of calling with no 429. */
  function currentRate(now = performance.now(), aheadMs = 0): number {
    const overdue = learnt ? overdueMs(learnt, now - pausedUntil) : 0;
    return rateOf(maxRps, learnt?.quota, overdue + aheadMs);
  }

  function pause(ms: number): void {
    const now = performance.now();
    // The other 429s of a burst, and the pacer's own answer, tell of the same pause again.
    if (ms > LONG_PAUSE_MS && now + ms - announcedUntil > LONG_PAUSE_MS) {
      announcedUntil = now + ms;
      onLongPause?.(ms);
    }
    pausedUntil = Math.max(pausedUntil, now + ms);
  }

  function adopt(pace: Pace): void {
    learnt = pace.learnt;
    pause(pace.pausedMs);
  }

  function announce(): void {
    if (!onLearnt || !learnt?.quota || !hasHeld(learnt.quota, learnt.pacedMs, queue.size() === 0)) return;
    onLearnt(learnt.quota);
    onLearnt = undefined;
  }

  function takeUnused(): number {
    const count = unused;
    unused = 0;
    return count;
  }

  /** Refuses a call that cannot be answered in time even if the rate grows as fast as it may. */
  function refusalFor(pending: PendingCall, ahead: number, now: number): Refusal | undefined {
    if (waits.isStopped(pending)) return new Refusal('stopping');
    const leftMs = pending.deadline - now;
    pending.earliestAt = Math.max(now, pausedUntil, nextSpanAt);
    const waitMs = pending.earliestAt - now + (ahead * 1000) / currentRate(now, leftMs / 2);
    if (waitMs > 0 && waitMs + typicalCallMs > leftMs) return new Refusal('quota', waitMs);
    if (leftMs > 0) return undefined;
    const spanMs = 1000 / currentRate();
    return spanMs > 0 && pending.waiters.some(slots.allows)
      ? new Refusal('quota', spanMs)
      : new Refusal('deadline');
  }

  function sweep(): void {
    const now = performance.now();
    queue.sweep((pending, ahead) => refusalFor(pending, ahead, now));
    sweepDue = false;
    planSweep();
  }

  function planSweep(): void {
    if (sweepDue || queue.size() === 0) return;
    sweepDue = true;
    setTimeout(sweep, SWEEP_EVERY_MS).unref();
  }

  async function dispatch(): Promise<void> {
    while (slots.inUse() < maxConcurrency && queue.has(slots.allows)) {
      if (pausedUntil > performance.now()) {
        await sleep(pausedUntil - performance.now());
        continue;
      }
      const rate = currentRate();
      const calls = Math.min(queue.size(), Math.max(1, slots.open()), Math.ceil((rate * MIN_SPAN_MS) / 1000));
      const booking = await pacer.book({
        calls,
        spanMs: (calls * 1000) / rate,
        learntId: learnt?.id ?? 0,
        maxWaitMs: Math.max(0, lastDeadline - typicalCallMs - performance.now()),
        unused: takeUnused(),
      });
      const { booked, waitMs } = booking;
      adopt(booking);
      if (booked) unused += calls;
      nextSpanAt = performance.now() + waitMs;
      if (waitMs > 0) await sleep(booked ? waitMs : Math.min(waitMs, SWEEP_EVERY_MS));
      for (; unused > 0 && pausedUntil <= performance.now(); unused--) {
        const holder = queue.admitNext(slots.allows);
        if (!holder) break;
        slots.take(holder);
      }
    }
    dispatching = false;
  }

  // Deferred, so that answers which have already arrived are read first: one of them may be a 429.
  function wake(): void {
    if (dispatching || queue.size() === 0) return;
    dispatching = true;
    setImmediate(dispatch);
  }

  /** A burst brings many 429s at once, and they are reported together. */
  async function report(): Promise<void> {
    if (unreported.length === 0) return;
    const [calls, notSent] = [unreported.splice(0), takeUnused()];
    adopt(await pacer.update((snapshot) => afterThrottling(snapshot, calls, notSent)));
  }

  return {
    start: async () => adopt(await pacer.read()),

    turn(pending, urgent) {
      const refusal = queue.hasRoomFor(pending)
        ? refusalFor(pending, 0, performance.now())
        : new Refusal('quota', Math.max(1000, (queue.size() * 1000) / currentRate()));
      if (refusal) return Promise.reject(refusal);
      lastDeadline = Math.max(lastDeadline, pending.deadline);
      const turn = queue.wait(pending, urgent);
      planSweep();
      wake();
      return turn;
    },

    release(holder) {
      slots.release(holder);
      wake();
    },

    passed(sentAt) {
      typicalCallMs += (performance.now() - sentAt - typicalCallMs) / 8;
      announce();
    },

    throttled(sentAt, retryAfterMs) {
      const rate = currentRate();
      unreported.push({ sentAt, retryAfterMs, rate: rate === Infinity ? 0 : rate });
      pause(retryAfterMs ?? FIRST_BACKOFF_MS);
      reporting = reporting.then(report);
      return reporting;
    },

    refuseAll: (kind, refusal) => queue.sweep((pending) => (pending.kind === kind ? refusal : undefined)),
    queueLength: queue.size,
    rate: () => currentRate(),
  };
}
