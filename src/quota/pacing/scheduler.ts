import { type PendingCall, Refusal, type Waiter } from '../pending-call.js';
import { sleep } from '../time.js';
import { createCooldown } from './cooldown.js';
import type { Learnt, Pace, Pacer } from './pacer.js';
import { createQueue } from './queue.js';
import { rateOf } from './rate.js';

const SWEEP_EVERY_MS = 50;
/** Timers cannot space calls much closer, so at high rates several share a booking. */
const MIN_SPAN_MS = 5;

export interface SchedulerOptions {
  pacer: Pacer;
  maxConcurrency: number;
  maxRps?: number | undefined;
}

export interface Scheduler {
  /** Resolves when the call may make one call, or rejects with a `Refusal`. Pass the result to `release`. */
  turn(pending: PendingCall, urgent: boolean): Promise<Waiter>;
  release(holder: Waiter): void;
  /** Notes a call that the quota let through. */
  passed(sentAt: number): void;
  /** Notes a call that was over the quota, and starts the cooldown for everyone. */
  throttled(sentAt: number, retryAfterMs: number | undefined): Promise<void>;
  refuseAll(refusal: Refusal): void;
  /** From now on, refuses the calls that only long requests wait for. */
  endLongWaits(): void;
  queueLength(): number;
  /** Calls a second. Infinite while calls run free. */
  rate(): number;
}

/** Decides who calls when: within the concurrency, at the given or learnt rate, and never in a cooldown. */
export function createScheduler({ pacer, maxConcurrency, maxRps }: SchedulerOptions): Scheduler {
  const queue = createQueue();
  const cooldown = createCooldown();
  // So that hanging calls cannot take every slot, a tenth is only for requests that hold none. Where a tenth is less
  // than one, a request still leaves one to the others.
  const openSlots = maxConcurrency - Math.floor(maxConcurrency / 10);
  const slotsForOne = Math.max(2, maxConcurrency - 1);
  const slots = new Map<Waiter, number>();
  function mayCall(waiter: Waiter): boolean {
    const held = slots.get(waiter);
    return held === undefined ? inFlight < maxConcurrency : inFlight < openSlots && held < slotsForOne;
  }
  let learnt: Learnt | undefined;
  let inFlight = 0;
  let typicalCallMs = 0;
  let nextSpanAt = 0;
  let lastDeadline = 0;
  let dispatching = false;
  let sweepDue = false;
  let stopping = false;

  function adopt(pace: Pace): void {
    learnt = pace.learnt;
    cooldown.extend(pace.pausedMs);
  }

  /** Refuses a call that cannot be answered in time even if the rate grows as fast as it may. */
  function refusalFor(pending: PendingCall, ahead: number, now: number): Refusal | undefined {
    if (stopping && pending.waiters.every(({ long, left }) => long || left)) return new Refusal('stopping');
    const leftMs = pending.deadline - now;
    const firstMs = Math.max(now, cooldown.until(), nextSpanAt) - now;
    const waitMs = firstMs + (ahead * 1000) / rateOf(maxRps, learnt, leftMs / 2);
    if (waitMs > 0 && waitMs + typicalCallMs > leftMs) return new Refusal('quota', waitMs);
    if (leftMs > 0) return undefined;
    const spanMs = 1000 / rateOf(maxRps, learnt);
    return spanMs > 0 && pending.waiters.some(mayCall)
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
    while (inFlight < maxConcurrency && queue.has(mayCall)) {
      const pausedMs = cooldown.until() - performance.now();
      if (pausedMs > 0) {
        await sleep(pausedMs);
        continue;
      }
      const rate = rateOf(maxRps, learnt);
      const calls = Math.min(
        queue.size(),
        Math.max(1, openSlots - inFlight),
        Math.ceil((rate * MIN_SPAN_MS) / 1000),
      );
      const { booked, waitMs, ...pace } = await pacer.book({
        calls,
        spanMs: (calls * 1000) / rate,
        learntId: learnt?.id ?? 0,
        maxWaitMs: Math.max(0, lastDeadline - typicalCallMs - performance.now()),
      });
      adopt(pace);
      nextSpanAt = performance.now() + waitMs;
      if (waitMs > 0) await sleep(booked ? waitMs : Math.min(waitMs, SWEEP_EVERY_MS));
      if (!booked || cooldown.until() > performance.now()) continue;
      for (let call = 0; call < calls; call++) {
        const holder = queue.admitNext(mayCall);
        if (!holder) break;
        slots.set(holder, (slots.get(holder) ?? 0) + 1);
        inFlight += 1;
      }
    }
    dispatching = false;
  }

  // Deferred, so that answers which have already arrived are read first: one of them may be a refusal.
  function wake(): void {
    if (dispatching || queue.size() === 0) return;
    dispatching = true;
    setImmediate(dispatch);
  }

  return {
    turn(pending, urgent) {
      const refusal = queue.hasRoomFor(pending)
        ? refusalFor(pending, 0, performance.now())
        : new Refusal('quota', Math.max(1000, (queue.size() * 1000) / rateOf(maxRps, learnt)));
      if (refusal) return Promise.reject(refusal);
      lastDeadline = Math.max(lastDeadline, pending.deadline);
      const turn = queue.wait(pending, urgent);
      planSweep();
      wake();
      return turn;
    },

    release(holder) {
      const held = slots.get(holder) ?? 0;
      if (held > 1) slots.set(holder, held - 1);
      else slots.delete(holder);
      inFlight -= 1;
      wake();
    },

    passed(sentAt) {
      typicalCallMs += (performance.now() - sentAt - typicalCallMs) / 8;
      cooldown.passed(sentAt);
    },

    async throttled(sentAt, retryAfterMs) {
      const rate = rateOf(maxRps, learnt);
      const free = rate === Infinity;
      const { pauseMs, isNew } = cooldown.throttled(sentAt, retryAfterMs, free && inFlight > 1);
      const pace = await pacer.throttled({
        sentMsAgo: performance.now() - sentAt,
        pauseMs,
        hadRetryAfter: retryAfterMs !== undefined,
        refusedRate: isNew ? (free ? 0 : rate) : undefined,
      });
      learnt = pace.learnt;
    },

    refuseAll: (refusal) => queue.sweep(() => refusal),
    endLongWaits() {
      stopping = true;
    },
    queueLength: queue.size,
    rate: () => rateOf(maxRps, learnt),
  };
}
