import { onTestFinished, vi } from 'vitest';
import { createMemoryStore } from '../../src/quota/pacing/memory-pacer.js';
import { createScheduler } from '../../src/quota/pacing/scheduler.js';
import { createErrand } from '../../src/quota/pending-call.js';
import { createQuota } from '../../src/sandbox/quota.js';

/** Time then passes only when the test says, so a minute of pacing takes milliseconds and never varies. */
export function useVirtualTime() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'performance', 'Date'] });
  onTestFinished(() => vi.useRealTimers());
  vi.advanceTimersByTime(1370);
}

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export async function runToEnd(work) {
  let settled = false;
  Promise.allSettled([work]).then(() => {
    settled = true;
  });
  while (!settled) await vi.advanceTimersByTimeAsync(100);
  return work;
}

export function party(timeoutMs = 600_000, more = {}) {
  return {
    arrivedAt: performance.now(),
    deadline: performance.now() + timeoutMs,
    fresh: false,
    left: false,
    ...more,
  };
}

export function bucket(rate, burst) {
  let tokens = burst;
  let at = 0;
  return () => {
    tokens = Math.min(burst, tokens + ((performance.now() - at) * rate) / 1000);
    at = performance.now();
    return tokens >= 1 && tokens-- > 0;
  };
}

/** The usual ways to enforce so many calls a second. RSA does not say which is its own. */
export const LIMITERS = {
  'sliding window': (rate) => createQuota(rate),
  'fixed window': (rate) => {
    const counts = {};
    return () => {
      const second = Math.floor(performance.now() / 1000);
      counts[second] = (counts[second] ?? 0) + 1;
      return counts[second] <= rate;
    };
  },
  'token bucket': (rate) => bucket(rate, rate),
};

/** Schedulers that share a store, in front of an upstream that `allows` each call or refuses it. */
export function simulate({
  allows = () => true,
  retryAfterMs,
  latencyMs = 20,
  replicas = 1,
  ...options
} = {}) {
  const store = createMemoryStore();
  const schedulers = Array.from({ length: replicas }, () =>
    createScheduler({ store, maxConcurrency: 32, ...options }),
  );
  const calls = [];

  /** Resolves with the time of the answer. */
  async function lookUp(errand, scheduler = schedulers[0]) {
    for (let again = false; ; again = true) {
      const holder = await scheduler.turn(errand, again);
      const call = { at: performance.now(), passed: allows() };
      calls.push(call);
      await pause(latencyMs);
      if (call.passed) scheduler.passed(call.at);
      else await scheduler.refused(call.at, retryAfterMs);
      scheduler.release(holder);
      if (call.passed) return performance.now();
    }
  }

  const bulk = (users, asker = party()) =>
    Array.from({ length: users }, (_, index) => lookUp(createErrand(asker), schedulers[index % replicas]));

  return {
    calls,
    scheduler: schedulers[0],
    lookUp,
    bulk,
    async measure(users, quota) {
      const startedAt = performance.now();
      const before = calls.length;
      const ends = await runToEnd(Promise.all(bulk(users)));
      const made = calls.length - before;
      return {
        time: (Math.max(...ends) - startedAt) / 1000 / (users / quota),
        refused: (made - users) / made,
      };
    },
  };
}
