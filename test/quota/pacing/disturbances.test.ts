import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { QUOTA_SHAPES } from '../../../src/sandbox/quota.js';
import { manyIds } from '../../support/service.js';
import { simulateRsa, underQuota } from '../../support/simulated-rsa.js';
import { clock, quotaOf, runToEnd, useVirtualTime } from '../../support/simulation.js';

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
    await clock.tickAsync(1000 + 59_000 * length);
    rsa.isDown = false;
  },
};

const CALLS_IN_WINDOW = { 1: 40, 2: 60, 5: 80, 10: 100, 30: 120, 60: 160 };
const GRID = Object.keys(DISTURBANCES).flatMap((disturbance) =>
  QUOTA_SHAPES.flatMap((shape) => [1, 2, 5, 10, 30, 60].map((seconds) => ({ disturbance, shape, seconds }))),
);
const share = fc.noBias(fc.nat(100)).map((percent) => percent / 100);
const drawn = fc.sample(
  fc.record({
    retryAfter: fc.boolean(),
    replicas: fc.constantFrom(1, 3),
    latencyMs: fc.integer({ min: 10, max: 60 }),
    start: share,
    length: share,
  }),
  { seed: 17, numRuns: GRID.length },
);

test.each(GRID.map((row, index) => ({ ...row, ...drawn[index] })))(
  'after $disturbance the rate is not under half for over two windows: $shape, $seconds s, Retry-After $retryAfter',
  async ({ disturbance, shape, seconds, retryAfter, replicas, latencyMs, start, length }) => {
    useVirtualTime();
    const rsa = { limit: CALLS_IN_WINDOW[seconds], windowMs: seconds * 1000 };
    const quota = quotaOf(rsa.limit, rsa.windowMs, shape);
    function answer() {
      const { once, isDown, limit } = rsa;
      rsa.once = undefined;
      return once ?? (isDown ? { status: 503 } : underQuota(quota, { limit, retryAfter }));
    }
    const { calls, keepBusy } = await simulateRsa(answer, {
      // Long windows take long to simulate, and three times as long on three replicas.
      replicas: seconds > 10 ? 1 : replicas,
      latencyMs,
    });
    // One pause may last 5 s, so shorter windows are counted 5 s at a time.
    const periodMs = Math.max(5000, rsa.windowMs);
    const stop = keepBusy();
    await clock.tickAsync(periodMs * (3 + start));
    await DISTURBANCES[disturbance](rsa, length);
    const endedAt = performance.now();
    await clock.tickAsync(5 * periodMs);

    const allowed = (rsa.limit * periodMs) / rsa.windowMs;
    const used = [0, 1, 2, 3, 4].map(
      (index) => passedIn(calls, endedAt + index * periodMs, periodMs) / allowed,
    );
    expect(used.map((part) => (part < 0.5 ? 'low' : 'ok')).join()).not.toContain('low,low,low');
    expect((used[2] + used[3] + used[4]) / 3).toBeGreaterThan(0.5);
    expect(await runToEnd(stop())).toEqual([]);
  },
);

/** A report of 600 calls under 20 a second. Gives the seconds that it took, and the log. */
async function reportWith(disturb, settings) {
  useVirtualTime();
  const quota = quotaOf(20, 1000, 'sliding');
  const startedAt = performance.now();
  const answer = () => disturb((performance.now() - startedAt) / 1000, quota) ?? underQuota(quota);
  const { report, logs } = await simulateRsa(answer, settings);
  const outcomes = await runToEnd(report(manyIds(600)));
  expect(outcomes.filter(({ failure }) => failure)).toEqual([]);
  return { seconds: (Math.max(...outcomes.map(({ at }) => at)) - startedAt) / 1000, logs };
}

function pauseOnce(after, seconds) {
  const pauses = [{ status: 429, seconds }];
  return (now) => (now >= after ? pauses.pop() : undefined);
}

describe.each([{}, { maxRps: 20 }, { replicas: 3 }])('with %j', (settings) => {
  test.each([
    [3, 2],
    [10, 5],
    [11, 15],
    [60, 12],
    [70, 7],
  ])('a stray Retry-After of %i, %i s into a report, costs about its own length', async (length, after) => {
    const { seconds, logs } = await reportWith(pauseOnce(after, length), settings);
    expect(seconds - length).toSatisfy((rest) => rest > 29 && rest < 36);
    const pauses = logs.filter(({ msg }) => msg.includes('pause')).map((line) => line.seconds);
    expect(pauses).toEqual(Array(length > 10 ? (settings.replicas ?? 1) : 0).fill(length));
    expect(logs.filter(({ rps }) => rps < 18)).toEqual([]);
  });

  test('a report that starts while a neighbour has the quota is answered in full', async () => {
    const neighbour = (now, quota) => (now < 20 ? underQuota(quota, { limit: 1 }) : undefined);
    expect((await reportWith(neighbour, settings)).seconds / 50).toBeLessThan(1.4);
  });
});

test.each([10, 60, 64, 70])(
  'with no quota in sight, a stray Retry-After of %i sets no rate',
  async (seconds) => {
    useVirtualTime();
    const [startedAt, stray] = [performance.now(), pauseOnce(10, seconds)];
    const answer = () => stray((performance.now() - startedAt) / 1000) ?? { status: 200 };
    const { report, logs } = await simulateRsa(answer, { latencyMs: 1000 });
    await runToEnd(report(manyIds(29 * 20)));
    expect((performance.now() - startedAt) / 1000 - seconds).toBeLessThan(22);
    expect(logs.filter(({ rps }) => rps !== undefined)).toEqual([]);
  },
);

test('a pause that repeats does set the rate, as when a quota by the minute lies behind one by the second', async () => {
  useVirtualTime();
  const [second, minute] = [quotaOf(20, 1000, 'sliding'), quotaOf(400, 60_000, 'fixed')];
  const answer = () =>
    [underQuota(second)].map((given) => (given.status === 200 ? underQuota(minute) : given))[0];
  const { calls, keepBusy } = await simulateRsa(answer);
  const stop = keepBusy();
  await clock.tickAsync(360_000);
  await runToEnd(stop());
  expect(calls.filter(({ seconds }) => seconds > 10)).toHaveLength(2);
  expect(calls.filter(({ passed }) => passed).length).toBeGreaterThan(0.95 * 6 * 400);
});

test.each([
  [1, 5],
  [10, 20],
  [60, 120],
])(
  'when a neighbour has left a window of %i s, the full rate is back within %i s',
  async (seconds, within) => {
    useVirtualTime();
    const [full, windowMs] = [CALLS_IN_WINDOW[seconds], seconds * 1000];
    const quota = quotaOf(full, windowMs, 'sliding');
    let limit = full;
    const { calls, keepBusy } = await simulateRsa(() => underQuota(quota, { limit }));
    const stop = keepBusy();
    await clock.tickAsync(20_000 + 3 * windowMs);
    limit = full / 20;
    await clock.tickAsync(60_000 + 2 * windowMs);
    limit = full;
    const from = performance.now() + within * 1000;
    await clock.tickAsync(within * 1000 + 20_000 + 2 * windowMs);
    await runToEnd(stop());
    const lengthMs = Math.max(20_000, 2 * windowMs);
    expect(passedIn(calls, from, lengthMs) / ((full * lengthMs) / windowMs)).toBeGreaterThan(0.75);
  },
);

test('a low rate that a neighbour taught is dropped while the service is idle, too', async () => {
  useVirtualTime();
  const quota = quotaOf(50, 1000, 'sliding');
  let limit = 50;
  const { report } = await simulateRsa(() => underQuota(quota, { limit }));
  await runToEnd(report(manyIds(700)));
  limit = 2;
  await runToEnd(report(manyIds(40)));
  limit = 50;
  await clock.tickAsync(6000);
  const startedAt = performance.now();
  await runToEnd(report(manyIds(200)));
  expect(performance.now() - startedAt).toBeLessThan(6000);
});
