import { describe, expect, test } from 'vitest';
import { bucket, clock, LIMITERS, simulate, useVirtualTime } from '../../support/simulation.js';

// Times are ratios to users ÷ quota, on a virtual clock.
describe.each(Object.entries(LIMITERS))('under a %s', (_, limiter) => {
  test.each([1, 3])('a given quota is filled without a refusal, by %i replicas', async (replicas) => {
    useVirtualTime();
    const { time, refused } = await simulate({ allows: limiter(50), maxRps: 50, replicas }).measure(400, 50);
    expect(time).toBeLessThan(1.1);
    expect(refused).toBe(0);
  });

  test.each([1, 3])('a quota that is not given is learnt, by %i replicas', async (replicas) => {
    useVirtualTime();
    const simulation = simulate({ allows: limiter(50), retryAfterMs: 1000, replicas });
    const { time, refused } = await simulation.measure(600 * replicas, 50);
    expect(time).toBeLessThan(1.3);
    expect(refused).toBeLessThan(0.1);
  });

  test.each([10, 25, 100, 200])('a quota of %i is learnt with no Retry-After', async (quota) => {
    useVirtualTime();
    const { time, refused } = await simulate({ allows: limiter(quota) }).measure(
      Math.max(150, quota * 12),
      quota,
    );
    expect(time).toBeLessThan(1.4);
    expect(refused).toBeLessThan(0.2);
  });

  test('a given quota that is too high is corrected', async () => {
    useVirtualTime();
    const { time, refused } = await simulate({ allows: limiter(20), maxRps: 200 }).measure(600, 20);
    expect(time).toBeLessThan(1.4);
    expect(refused).toBeLessThan(0.1);
  });

  test('the rate recovers when the quota grows', async () => {
    useVirtualTime();
    let allows = limiter(20);
    const simulation = simulate({ allows: () => allows() });
    await simulation.measure(200, 20);
    allows = limiter(100);
    await simulation.measure(600, 100);
    expect((await simulation.measure(1000, 100)).time).toBeLessThan(1.3);
  });
});

test('a small burst is not taken for the quota', async () => {
  useVirtualTime();
  expect((await simulate({ allows: bucket(200, 40) }).measure(2400, 200)).time).toBeLessThan(1.4);
});

test('a learnt rate outlasts a quiet minute, and is forgotten after ten', async () => {
  useVirtualTime();
  let allows = LIMITERS['sliding window'](20);
  const simulation = simulate({ allows: () => allows() });
  await simulation.measure(100, 20);
  await clock.tickAsync(60_000);
  expect((await simulation.measure(100, 20)).refused).toBeLessThan(0.05);

  allows = () => true;
  await clock.tickAsync(600_000);
  await simulation.measure(1, 1);
  expect(simulation.scheduler.rate()).toBe(Infinity);
});

test('one stray refusal in light traffic does not throttle the bulk query that follows', async () => {
  useVirtualTime();
  let calls = 0;
  const simulation = simulate({ allows: () => ++calls > 1 });
  await simulation.measure(1, 1);
  expect((await simulation.measure(1000, 100)).time).toBeLessThan(1);
});
