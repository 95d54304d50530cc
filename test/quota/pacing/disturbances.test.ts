import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { QUOTA_SHAPES } from '../../../src/sandbox/quota.js';
import { cross, pauseOnce, runReport } from '../../support/quota-grid.js';
import { manyIds } from '../../support/service.js';
import { failed, simulateRsa, underQuota } from '../../support/simulated-rsa.js';
import { clock, LATENCIES, quotaOf, requester, runToEnd, useVirtualTime } from '../../support/simulation.js';

const passedIn = (calls, from, ms) =>
  calls.filter(({ at, passed }) => passed && at >= from && at < from + ms).length;

/** Each changes what RSA does, and resolves when RSA allows `rsa.limit` calls a window for good. */
const DISTURBANCES = {
  async 'a stray pause'(rsa, length) {
    const seconds = Math.round(120 ** length);
    rsa.once = { status: 429, seconds };
    while (rsa.once) await clock.tickAsync(100);
    await clock.tickAsync(seconds * 1000);
  },
  async 'a neighbour that takes 95% and leaves'(rsa, length) {
    const { limit, windowMs } = rsa;
    rsa.limit = Math.round(limit / 20);
    await clock.tickAsync(Math.max(20_000, 2 * windowMs) * (1 + length));
    rsa.limit = limit;
  },
  'a quota that halves'(rsa) {
    rsa.limit /= 2;
  },
  'a quota that doubles'(rsa) {
    rsa.limit *= 2;
  },
  async 'an outage'(rsa, length) {
    rsa.isDown = true;
    await clock.tickAsync(1000 + 54_000 * length);
    rsa.isDown = false;
  },
};

const CALLS_IN_WINDOW = { 1: 20, 5: 60, 30: 150 };
const KINDS = Object.keys(DISTURBANCES).map((disturbance) => ({ disturbance }));
const GRID = cross(cross(KINDS, 'shape', QUOTA_SHAPES), 'seconds', [1, 5, 30]);
const share = fc.noBias(fc.nat(100)).map((percent) => percent / 100);
const drawn = fc.sample(
  fc.record({
    retryAfter: fc.boolean(),
    replicas: fc.constantFrom(1, 3),
    latency: fc.constantFrom(...Object.keys(LATENCIES)),
    start: share,
    length: share,
  }),
  { seed: 17, numRuns: GRID.length },
);

test.each(GRID.map((row, index) => ({ ...row, ...drawn[index] })))(
  'after $disturbance no one is lost, and the rate comes back: $shape, $seconds s, at $latency, Retry-After $retryAfter',
  async ({ disturbance, shape, seconds, retryAfter, replicas, latency, start, length }) => {
    useVirtualTime();
    const rsa = { limit: CALLS_IN_WINDOW[seconds], windowMs: seconds * 1000 };
    const quota = quotaOf(rsa.limit, rsa.windowMs, shape);
    function answer() {
      const { once, isDown, limit } = rsa;
      rsa.once = undefined;
      return once ?? (isDown ? { status: 503 } : underQuota(quota, { limit, retryAfter }));
    }
    const { calls, keepBusy } = await simulateRsa(answer, { replicas, latency });
    const stop = keepBusy();
    await clock.tickAsync(Math.max(10_000, rsa.windowMs) * (2 + start));
    await DISTURBANCES[disturbance](rsa, length);
    // A period is 65 s at most, and three of them bring thirty times the measured rate.
    const backAt = performance.now() + 3 * 65_000;
    await clock.tickAsync(backAt - performance.now() + 60_000);

    expect(passedIn(calls, backAt, 60_000) / ((rsa.limit * 60) / seconds)).toBeGreaterThan(0.7);
    expect(await runToEnd(stop())).toEqual([]);
  },
);

const STEADY = { limit: 20, seconds: 1, shape: 'sliding', latency: '300 to 800 ms' };

describe.each([{}, { maxRps: 20 }, { replicas: 3 }])('with %j', (settings) => {
  test.each([3, 11, 70])(
    'a stray Retry-After of %i is logged if it is long, and misleads no advice',
    async (length) => {
      const { logs, advice, failures } = await runReport({
        ...STEADY,
        ...settings,
        disturb: pauseOnce(12, length),
      });
      const pauses = logs.filter(({ msg }) => msg.includes('pause')).map((line) => line.seconds);
      expect(pauses).toEqual(Array(length > 10 ? (settings.replicas ?? 1) : 0).fill(length));
      expect([failures, advice.filter((part) => part < 0.8)]).toEqual([[], []]);
    },
  );
});

test('a given quota that is too high is corrected, and the advice says so', async () => {
  const { time, refused, advice } = await runReport({ ...STEADY, maxRps: 200 });
  expect(time).toBeLessThan(1.3);
  expect(refused).toBeLessThan(0.1);
  expect(advice).toEqual([expect.toSatisfy((part) => part >= 0.8 && part <= 1)]);
});

test.each([10, 60, 70])(
  'with no quota in sight, a stray Retry-After of %i brings no advice',
  async (seconds) => {
    useVirtualTime();
    const [startedAt, stray] = [performance.now(), pauseOnce(65, seconds)];
    const answer = () => stray((performance.now() - startedAt) / 1000) ?? { status: 200, ms: 1000 };
    const { stream, logs } = await simulateRsa(answer);
    await runToEnd(stream(29 * 80));
    expect(logs.filter(({ rps }) => rps !== undefined)).toEqual([]);
  },
);

test('a quota by the minute is found behind one by the second', async () => {
  useVirtualTime();
  const [second, minute] = [quotaOf(20, 1000, 'sliding'), quotaOf(400, 60_000, 'fixed')];
  function answer() {
    const given = underQuota(second);
    return given.status === 200 ? underQuota(minute) : given;
  }
  const { calls, keepBusy } = await simulateRsa(answer);
  const stop = keepBusy();
  await clock.tickAsync(360_000);
  await runToEnd(stop());
  expect(calls.filter(({ seconds }) => seconds > 30)).toHaveLength(1);
  expect(calls.filter(({ passed }) => passed).length).toBeGreaterThan(0.95 * 6 * 400);
});

test('a low rate that a neighbour taught is dropped while the service is idle, too', async () => {
  useVirtualTime();
  const quota = quotaOf(50, 1000, 'sliding');
  let limit = 2;
  const { report, scheduler } = await simulateRsa(() => underQuota(quota, { limit }));
  await runToEnd(report(manyIds(40)));
  expect(scheduler.rate()).toBeLessThan(5);
  limit = 50;
  await clock.tickAsync(45_000);
  expect(scheduler.rate()).toBe(Infinity);
});

test.each([30, undefined])(
  'a block on a quiet service (Retry-After %s) does not hold down the report that follows',
  async (seconds) => {
    useVirtualTime();
    let blockedUntil = 0;
    const { ask, report } = await simulateRsa(() =>
      performance.now() < blockedUntil ? { status: 429, seconds } : { status: 200 },
    );
    for (const [index, id] of manyIds(50, 'caller').entries()) {
      if (index === 30) blockedUntil = performance.now() + 30_000;
      ask(id, requester(10_000));
      await clock.tickAsync(2000);
    }
    expect(failed(await runToEnd(report(manyIds(1000), requester(10_000))))).toEqual([]);
  },
);
