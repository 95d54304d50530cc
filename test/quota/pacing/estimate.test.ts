import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { afterThrottling } from '../../../src/quota/pacing/cooldown.js';
import { createPendingCall } from '../../../src/quota/pending-call.js';
import { QUOTA_SHAPES } from '../../../src/sandbox/quota.js';
import {
  clock,
  pause,
  quotaOf,
  runToEnd,
  simulate,
  useVirtualTime,
  waiter,
} from '../../support/simulation.js';

/** Each shape and window, with and without Retry-After. The rest is drawn from a seed. */
const GRID = QUOTA_SHAPES.flatMap((shape) =>
  [1, 2, 5, 10, 30, 60].flatMap((seconds) =>
    [true, false].map((retryAfter) => ({ shape, seconds, retryAfter })),
  ),
);
const drawn = fc.sample(
  fc.record({
    size: fc.integer({ min: 80, max: 140 }),
    replicas: fc.constantFrom(1, 3),
    percentIntoWindow: fc.nat(95),
    latencyMs: fc.integer({ min: 10, max: 60 }),
    helpDeskStartsFirst: fc.boolean(),
  }),
  { seed: 11, numRuns: GRID.length },
);
const CALLS_IN_WINDOW = { 1: 50, 2: 80, 5: 150, 10: 200, 30: 250, 60: 300 };

test.each(GRID.map((quota, index) => ({ ...quota, ...drawn[index] })))(
  'a report beside the help desk: $shape, $seconds s, Retry-After $retryAfter, $replicas replicas',
  async ({
    shape,
    seconds,
    retryAfter,
    size,
    replicas,
    percentIntoWindow,
    latencyMs,
    helpDeskStartsFirst,
  }) => {
    useVirtualTime();
    const [limit, windowMs] = [Math.round((CALLS_IN_WINDOW[seconds] * size) / 100), seconds * 1000];
    const { allows, retryAfterMs } = quotaOf(limit, windowMs, shape);
    const simulation = simulate({
      allows,
      retryAfterMs: retryAfter ? retryAfterMs : undefined,
      replicas,
      latencyMs,
    });
    const queries = [];
    let isOver = false;
    async function helpDesk() {
      for (await pause(1000); !isOver; await pause(1000)) {
        const answer = simulation.lookUp(
          createPendingCall(waiter(10_000)),
          simulation.schedulers[queries.length % replicas],
        );
        queries.push({ at: performance.now(), answered: answer.then(Boolean, () => false) });
      }
    }
    if (helpDeskStartsFirst) helpDesk();
    await clock.tickAsync(windowMs * (1 + percentIntoWindow / 100));
    if (!helpDeskStartsFirst) helpDesk();

    const startedAt = performance.now();
    const endedAt = await runToEnd(simulation.stream(Math.max(4 * limit, 600 * replicas)));
    isOver = true;
    const calls = simulation.calls.filter(({ at }) => at >= startedAt);
    const passed = calls.filter((call) => call.passed).length;
    // A fixed window that was joined part of the way through hides its length until the end of the next.
    const firstWindowMs =
      windowMs * (shape === 'fixed' && percentIntoWindow > 0 ? 2 - percentIntoWindow / 100 : 1);
    const later = queries.filter(({ at }) => at > startedAt + firstWindowMs);
    const answers = await runToEnd(Promise.all(later.map(({ answered }) => answered)));

    expect((endedAt - startedAt) / ((passed / limit) * windowMs)).toBeLessThanOrEqual(1.25);
    expect(answers.filter(Boolean).length / answers.length).toBeGreaterThanOrEqual(0.95);
    expect(1 - passed / calls.length).toBeLessThanOrEqual(0.1);
  },
);

test.each([
  [50, 1],
  [100, 10],
])('a quota of %i in %i s is announced once', async (limit, seconds) => {
  useVirtualTime();
  const announced = [];
  const simulation = simulate({
    ...quotaOf(limit, seconds * 1000),
    onLearnt: ({ rate }) => announced.push(rate),
  });
  for (let report = 0; report < 2; report++) await simulation.measure(600, limit / seconds);
  expect(announced.map(Math.round)).toEqual([limit / seconds]);
});

test('a long block that was not our doing does not hold light traffic down afterwards', async () => {
  useVirtualTime();
  let blockedUntil = 0;
  const simulation = simulate({ allows: () => performance.now() > blockedUntil, retryAfterMs: 30_000 });
  for (let second = 0; second < 100; second++) {
    if (second === 60) blockedUntil = performance.now() + 30_000;
    simulation.bulk(1, waiter(10_000))[0].catch(() => {});
    await clock.tickAsync(1000);
  }
  expect((await simulation.measure(1000, 100)).time).toBeLessThan(1);
});

test.each([5000, undefined])(
  'a brief spell of 429s (Retry-After %s) is over within a minute, and not announced',
  async (retryAfterMs) => {
    useVirtualTime();
    let blockedUntil = 0;
    const onLearnt = vi.fn();
    const simulation = simulate({ allows: () => performance.now() > blockedUntil, retryAfterMs, onLearnt });
    await simulation.measure(30, 1);
    blockedUntil = performance.now() + 5000;
    await simulation.measure(1, 1);
    await clock.tickAsync(45_000);
    expect(await runToEnd(Promise.all(simulation.bulk(200, waiter(10_000))))).toHaveLength(200);
    expect(onLearnt).not.toHaveBeenCalled();
  },
);

test('a long window that two reports agree on is kept for the third', async () => {
  useVirtualTime();
  const simulation = simulate(quotaOf(100, 20_000));
  for (let report = 0; report < 2; report++) {
    await simulation.measure(200, 5);
    await clock.tickAsync(120_000);
  }
  // A 429 in each window tests the rate. A burst would cost 29.
  expect((await simulation.measure(200, 5)).refused).toBeLessThan(0.015);
});

test("a burst is counted though its booking seems to come after it, by the pacer's clock", () => {
  useVirtualTime();
  const sentAt = performance.now();
  const snapshot = { now: sentAt, pausedUntil: 0, calls: 37, history: [[sentAt + 20, 0]] };
  const refused = Array(7).fill({ sentAt, retryAfterMs: 200, rate: 0 });
  expect(afterThrottling(snapshot, refused, 0).learnt.quota).toMatchObject({ rate: 30 });
});
