import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { QUOTA_SHAPES } from '../../../src/sandbox/quota.js';
import { cross, pauseOnce, runReport } from '../../support/quota-grid.js';
import { manyIds } from '../../support/service.js';
import { failed, longRequester, simulateRsa, underQuota } from '../../support/simulated-rsa.js';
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
    'a stray Retry-After of %i is logged if it is long, and loses no one',
    async (length) => {
      const { logs, failures } = await runReport({
        ...STEADY,
        ...settings,
        disturb: pauseOnce(12, length),
      });
      const pauses = logs.filter(({ msg }) => msg.includes('pause')).map((line) => line.seconds);
      expect(pauses).toEqual(Array(length > 10 ? (settings.replicas ?? 1) : 0).fill(length));
      expect(failures).toEqual([]);
      expect(logs.filter(({ maxRps }) => maxRps)).toEqual([]);
    },
  );
});

test('a given rate that is too high loses no one, and the log warns of it once in five minutes', async () => {
  const { failures, logs } = await runReport({ ...STEADY, maxRps: 200 });
  expect(failures).toEqual([]);
  expect(logs).toMatchObject([{ maxRps: 200, msg: expect.stringContaining('429 at RSA_MAX_RPS=200') }]);
});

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
  const { report, pacer } = await simulateRsa(() => underQuota(quota, { limit }));
  await runToEnd(report(manyIds(40)));
  expect(pacer.rate()).toBeLessThan(5);
  limit = 50;
  await clock.tickAsync(45_000);
  expect(pacer.rate()).toBe(Infinity);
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
    expect(failed(await runToEnd(report(manyIds(1000), longRequester(10_000))))).toEqual([]);
  },
);

test('a measured rate holds back only requests that offered to wait, and those give way to the others', async () => {
  useVirtualTime();
  const quota = quotaOf(5, 1000, 'sliding');
  let limit = 5;
  const { report, pacer } = await simulateRsa(() => underQuota(quota, { limit }));
  const waiting = report(manyIds(100));
  await clock.tickAsync(4000);
  limit = 1000;
  expect(pacer.rate()).toBeLessThan(8);

  const askedAt = performance.now();
  const others = await runToEnd(report(manyIds(20, 'app'), requester(10_000)));
  expect(others.map(({ at, failure }) => failure ?? at - askedAt < 100)).toEqual(Array(20).fill(true));
  const inTheirTime = (await runToEnd(waiting)).filter(({ at }) => at > askedAt && at < askedAt + 2500);
  expect(inTheirTime.length).toBeLessThanOrEqual(2);
});
