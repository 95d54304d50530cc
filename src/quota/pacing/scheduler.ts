import { type Errand, type Party, Refusal } from '../pending-call.js';
import { sleep } from '../time.js';
import { createCooldown } from './cooldown.js';
import type { Lesson, Pace, Store } from './pacer.js';
import { createQueue } from './queue.js';
import { rateOf } from './rate.js';

const SWEEP_EVERY_MS = 50;
/** Timers cannot space calls much closer, so at high rates several share a booking. */
const MIN_SPAN_MS = 5;

export interface SchedulerOptions {
  store: Store;
  maxConcurrency: number;
  maxRps?: number | undefined;
}

export interface Scheduler {
  /** Resolves when the errand may make one call, or rejects with a `Refusal`. Pass the result to `release`. */
  turn(errand: Errand, urgent: boolean): Promise<Party>;
  release(holder: Party): void;
  /** Notes a call that the quota let through. */
  passed(sentAt: number): void;
  /** Notes a call that was over the quota, and starts the cooldown for everyone. */
  refused(sentAt: number, retryAfterMs: number | undefined): Promise<void>;
  /** Empties the queue. */
  refuseAll(refusal: Refusal): void;
  queueLength(): number;
  /** Calls a second. Infinite while calls run free. */
  rate(): number;
}

/** Decides who calls when: within the concurrency, at the given or learnt rate, and never in a cooldown. */
export function createScheduler({ store, maxConcurrency, maxRps }: SchedulerOptions): Scheduler {
  const queue = createQueue();
  const cooldown = createCooldown();
  // So that hanging calls cannot take every slot, a tenth is only for requests that hold none. Where a tenth is less
  // than one, a request still leaves one to the others.
  const openSlots = maxConcurrency - Math.floor(maxConcurrency / 10);
  const slotsForOne = Math.max(2, maxConcurrency - 1);
  const slots = new Map<Party, number>();
  function mayCall(party: Party): boolean {
    const held = slots.get(party);
    return held === undefined ? inFlight < maxConcurrency : inFlight < openSlots && held < slotsForOne;
  }
  let lesson: Lesson | undefined;
  let inFlight = 0;
  let typicalCallMs = 0;
  let nextSpanAt = 0;
  let lastDeadline = 0;
  let pumping = false;
  let sweepDue = false;

  function adopt(pace: Pace): void {
    lesson = pace.lesson;
    cooldown.extend(pace.pausedMs);
  }

  /** Refuses an errand that cannot be answered in time even if the rate grows as fast as it may. */
  function judge(errand: Errand, ahead: number, now: number): Refusal | undefined {
    const leftMs = errand.deadline - now;
    const firstMs = Math.max(now, cooldown.until(), nextSpanAt) - now;
    const waitMs = firstMs + (ahead * 1000) / rateOf(maxRps, lesson, leftMs / 2);
    if (waitMs > 0 && waitMs + typicalCallMs > leftMs) return new Refusal('quota', waitMs);
    if (leftMs > 0) return undefined;
    const spanMs = 1000 / rateOf(maxRps, lesson);
    return spanMs > 0 && errand.parties.some(mayCall)
      ? new Refusal('quota', spanMs)
      : new Refusal('deadline');
  }

  function sweep(): void {
    const now = performance.now();
    queue.sweep((errand, ahead) => judge(errand, ahead, now));
    sweepDue = false;
    planSweep();
  }

  function planSweep(): void {
    if (sweepDue || queue.size() === 0) return;
    sweepDue = true;
    setTimeout(sweep, SWEEP_EVERY_MS).unref();
  }

  async function pump(): Promise<void> {
    while (inFlight < maxConcurrency && queue.has(mayCall)) {
      const pausedMs = cooldown.until() - performance.now();
      if (pausedMs > 0) {
        await sleep(pausedMs);
        continue;
      }
      const rate = rateOf(maxRps, lesson);
      const calls = Math.min(
        queue.size(),
        Math.max(1, openSlots - inFlight),
        Math.ceil((rate * MIN_SPAN_MS) / 1000),
      );
      const { booked, waitMs, ...pace } = await store.book({
        calls,
        spanMs: (calls * 1000) / rate,
        lessonId: lesson?.id ?? 0,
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
    pumping = false;
  }

  // Deferred, so that answers which have already arrived are read first: one of them may be a refusal.
  function wake(): void {
    if (pumping || queue.size() === 0) return;
    pumping = true;
    setImmediate(pump);
  }

  return {
    turn(errand, urgent) {
      const refusal = queue.hasRoomFor(errand)
        ? judge(errand, 0, performance.now())
        : new Refusal('quota', Math.max(1000, (queue.size() * 1000) / rateOf(maxRps, lesson)));
      if (refusal) return Promise.reject(refusal);
      lastDeadline = Math.max(lastDeadline, errand.deadline);
      const turn = queue.wait(errand, urgent);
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

    async refused(sentAt, retryAfterMs) {
      const rate = rateOf(maxRps, lesson);
      const free = rate === Infinity;
      const { pauseMs, isNews } = cooldown.refused(sentAt, retryAfterMs, free && inFlight > 1);
      const pace = await store.rebuff({
        sentMsAgo: performance.now() - sentAt,
        pauseMs,
        dictated: retryAfterMs !== undefined,
        refusedRate: isNews ? (free ? 0 : rate) : undefined,
      });
      lesson = pace.lesson;
    },

    refuseAll: (refusal) => queue.sweep(() => refusal),
    queueLength: queue.size,
    rate: () => rateOf(maxRps, lesson),
  };
}
