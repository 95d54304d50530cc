import { onTestFinished, vi } from 'vitest';
import { createMemoryPacer } from '../../src/quota/pacing/memory-pacer.js';
import { createScheduler } from '../../src/quota/pacing/scheduler.js';
import { createPendingCall } from '../../src/quota/pending-call.js';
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

export function waiter(timeoutMs = 600_000, more = {}) {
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
  'sliding window': (rate) => {
    const waitFor = createQuota(rate);
    return () => waitFor() === 0;
  },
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

/** Schedulers that share a pacer, in front of an upstream that `allows` each call or refuses it. */
export function simulate({
  allows = () => true,
  retryAfterMs,
  latencyMs = 20,
  replicas = 1,
  ...options
} = {}) {
  const pacer = createMemoryPacer();
  const schedulers = Array.from({ length: replicas }, () =>
    createScheduler({ pacer, maxConcurrency: 32, ...options }),
  );
  const calls = [];

  /** Resolves with the time of the answer. */
  async function lookUp(pending, scheduler = schedulers[0]) {
    for (let again = false; ; again = true) {
      const holder = await scheduler.turn(pending, again);
      const call = { at: performance.now(), passed: allows() };
      calls.push(call);
      await pause(latencyMs);
      if (call.passed) scheduler.passed(call.at);
      else await scheduler.throttled(call.at, retryAfterMs);
      scheduler.release(holder);
      if (call.passed) return performance.now();
    }
  }

  const bulk = (users, asker = waiter()) =>
    Array.from({ length: users }, (_, index) =>
      lookUp(createPendingCall(asker), schedulers[index % replicas]),
    );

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
