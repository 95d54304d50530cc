import { install } from '@sinonjs/fake-timers';
import { onTestFinished, vi } from 'vitest';
import { createMemoryQuotaStore } from '../../src/quota/pacing/memory-store.js';
import { createPacer } from '../../src/quota/pacing/pacer.js';
import { createPendingCall } from '../../src/quota/pending-call.js';
import { createCancellation } from '../../src/quota/queue/cancellation.js';
import { createScheduler } from '../../src/quota/queue/scheduler.js';
import { createQuota } from '../../src/sandbox/quota.js';

/** The virtual clock of the test that is running. */
export let clock = null;

/** Time then passes only when the test says, so a minute of pacing takes milliseconds and never varies. */
export function useVirtualTime() {
  // vitest's own copy of this library searches all timers for each one that fires, which is slow with many.
  clock = install({
    now: Date.now(),
    toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'performance', 'Date'],
  });
  // Retries wait for a random time, so that is seeded.
  let seed = 17;
  const random = vi.spyOn(Math, 'random').mockImplementation(() => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  });
  onTestFinished(() => {
    clock.uninstall();
    random.mockRestore();
  });
  clock.tick(1370);
}

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export async function runToEnd(work) {
  let settled = false;
  Promise.allSettled([work]).then(() => {
    settled = true;
  });
  while (!settled) await clock.tickAsync(100);
  return work;
}

export function requester(timeoutMs = 600_000, more = {}) {
  return {
    arrivedAt: performance.now(),
    deadline: performance.now() + timeoutMs,
    prefersToWait: false,
    fresh: false,
    hasDisconnected: false,
    ...more,
  };
}

/** A quota of the sandbox, as `allows` and `retryAfterMs` for a simulation. */
export function quotaOf(limit, windowMs, shape) {
  const waitFor = createQuota(limit, windowMs, shape);
  let waitMs = 0;
  function allows(limitNow) {
    waitMs = waitFor(limitNow);
    return waitMs === 0;
  }
  return { allows, retryAfterMs: () => Math.ceil(waitMs / 1000) * 1000 };
}

/** How long RSA takes to answer, as the docs name it. The last is what a cloud API may well take. */
export const LATENCIES = {
  '20 ms': () => 20,
  '600 ms': () => 600,
  '300 to 800 ms': () => 300 + Math.floor(500 * Math.random()),
};

/** A store whose bookings take this long, there and back. */
function slowStore(ms) {
  const store = createMemoryQuotaStore();
  async function book(booking) {
    await pause(ms / 2);
    const booked = await store.book(booking);
    await pause(ms / 2);
    return booked;
  }
  return { ...store, book };
}

/** Schedulers that share a store, in front of an upstream that `allows` each call or refuses it. */
export function simulate({
  allows = () => true,
  retryAfterMs,
  latencyMs = 20,
  replicas = 1,
  maxConcurrency = 32,
  maxRps = undefined,
  storeMs = 0,
} = {}) {
  const store = storeMs ? slowStore(storeMs) : createMemoryQuotaStore();
  const all = Array.from({ length: replicas }, () => {
    const pacer = createPacer({ store, maxRps });
    return {
      pacer,
      scheduler: createScheduler({ pacer, cancellation: createCancellation(), maxConcurrency }),
    };
  });
  const calls = [];

  /** Resolves with the time of the answer. */
  async function lookUp(pending, { pacer, scheduler } = all[0]) {
    for (;;) {
      const turn = await scheduler.turn(pending, 'normal');
      const call = { at: performance.now(), passed: allows() };
      const askedMs = typeof retryAfterMs === 'function' ? retryAfterMs() : retryAfterMs;
      calls.push(call);
      await pause(latencyMs);
      if (call.passed) scheduler.noteLatency(latencyMs);
      else await pacer.note429(turn.reservation, askedMs);
      scheduler.release(turn);
      if (call.passed) return performance.now();
    }
  }

  const bulk = (users, asker = requester()) =>
    Array.from({ length: users }, (_, index) => lookUp(createPendingCall(asker), all[index % replicas]));

  return { calls, scheduler: all[0].scheduler, lookUp, bulk };
}
