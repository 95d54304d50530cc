import { expect, test } from 'vitest';
import { clock, quotaOf, requester, runToEnd, simulate, useVirtualTime } from '../../support/simulation.js';

const from = (caller, timeoutMs = 600_000) =>
  requester(timeoutMs, { caller, prefersToWait: timeoutMs > 10_000 });
const times = (count, make) => Array.from({ length: count }, make);

test.each([
  { requests: 30, quota: 3, given: true },
  { requests: 30, quota: 3 },
  { requests: 300, quota: 5 },
  { requests: 30, quota: 5, replicas: 3 },
  { requests: 30, quota: 5, replicas: 3, given: true },
])(
  'the help desk is answered within 2 s beside one caller: %j',
  async ({ requests, quota, given, replicas }) => {
    useVirtualTime();
    const { bulk } = simulate({
      ...quotaOf(quota, 1000, 'sliding'),
      maxRps: given ? quota : undefined,
      replicas,
    });
    Promise.allSettled(times(requests, () => bulk((3 * 100) / requests + 5, from('script'))).flat());
    const waits = [];
    for (let query = 0; query < 10; query++) {
      await clock.tickAsync(700);
      const askedAt = performance.now();
      waits.push((await runToEnd(bulk(1, from(`desk-${query % 2}`, 10_000))[0])) - askedAt);
    }
    expect(Math.max(...waits)).toBeLessThan(2000);
  },
);

test.each([
  ['under a quota', { maxRps: 50 }],
  ['when the concurrent calls are the limit', { latencyMs: 500 }],
])('forty requests of one caller get the share of one %s', async (_, options) => {
  useVirtualTime();
  const { bulk } = simulate(options);
  const answered = { script: times(40, () => 0), report: [0] };
  for (const [caller, counts] of Object.entries(answered))
    counts.forEach((_, index) => {
      for (const lookup of bulk(caller === 'script' ? 20 : 800, from(caller)))
        lookup.then(() => counts[index]++);
    });
  await clock.tickAsync(10_000);
  const ofScript = answered.script.reduce((sum, count) => sum + count);
  expect(answered.report[0] / ofScript).toSatisfy((ratio) => ratio > 0.8 && ratio < 1.25);
  // The very first call finds the queue empty, and may need no turn.
  const [first, ...rest] = answered.script;
  expect(Math.max(first - 1, ...rest) - Math.min(...answered.script)).toBeLessThanOrEqual(1);
});

test("a request is refused early by its own caller's backlog, and not by another's", async () => {
  useVirtualTime();
  const { bulk } = simulate({ maxRps: 10 });
  const script = Promise.allSettled(times(30, () => bulk(10, from('script', 10_000))).flat());
  const desk = Promise.all(bulk(40, from('desk', 10_000)));
  await expect(runToEnd(desk)).resolves.toHaveLength(40);
  const answered = (await runToEnd(script)).filter(({ status }) => status === 'fulfilled');
  expect(answered.length).toSatisfy((count) => count > 50 && count < 60);
});

test.each([3, 8, 32, 100])(
  'of %i slots, a caller whose calls hang leaves one to others',
  async (maxConcurrency) => {
    useVirtualTime();
    const { bulk, calls } = simulate({ maxConcurrency, latencyMs: 9000 });
    times(150, () => bulk(2, from('script')));
    await clock.tickAsync(1000);
    expect(calls).toHaveLength(maxConcurrency - 1);
    bulk(1, from('desk'));
    await clock.tickAsync(1);
    expect(calls).toHaveLength(maxConcurrency);
  },
);

test.each([4, 8, 32])(
  "of %i slots, a gateway's hanging request leaves one to its others",
  async (maxConcurrency) => {
    useVirtualTime();
    const { bulk, calls } = simulate({ maxConcurrency, latencyMs: 9000 });
    bulk(60, from('gateway'));
    await clock.tickAsync(1000);
    const held = calls.length;
    bulk(1, from('gateway'));
    await clock.tickAsync(1);
    expect(calls).toHaveLength(held + 1);
  },
);

test.each([
  ['one request', 'desk', 1],
  ['many requests', 'desk', 250],
  ["a gateway's request", 'script', 1],
])('%s that would fill the queue leaves room for 25 users with both lists', async (_, other, requests) => {
  useVirtualTime();
  const { bulk, scheduler } = simulate({ maxRps: 100 });
  Promise.allSettled(times(requests, () => bulk(25_000 / requests, from('script'))).flat());
  expect(scheduler.queueLength()).toSatisfy((length) => length >= 19_000 && length < 19_500);
  await expect(runToEnd(Promise.all(bulk(75, from(other, 10_000))))).resolves.toHaveLength(75);
});
