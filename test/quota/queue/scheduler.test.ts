import { expect, test } from 'vitest';
import { createPendingCall } from '../../../src/quota/pending-call.js';
import { clock, requester, runToEnd, simulate, useVirtualTime } from '../../support/simulation.js';

const gapsOf = (calls) => calls.slice(1).map((call, index) => call.at - calls[index].at);

test('calls run free until the first refusal', async () => {
  useVirtualTime();
  const { bulk, calls } = simulate();
  await runToEnd(Promise.all(Array.from({ length: 32 }, () => bulk(1)[0])));
  expect(calls).toHaveLength(32);
  expect(Math.max(...gapsOf(calls))).toBe(0);
});

test('a given rate is paced evenly, and idle time earns no burst', async () => {
  useVirtualTime();
  const { bulk, calls } = simulate({ maxRps: 10 });
  await runToEnd(Promise.all(bulk(5)));
  await clock.tickAsync(10_000);
  await runToEnd(Promise.all(bulk(20)));
  for (const gap of gapsOf(calls.slice(5))) expect(gap).toSatisfy((ms) => ms >= 100 && ms < 110);
});

test.each([1, 3])(
  'a given rate is kept, evenly, by %i replicas whose store takes 150 ms',
  async (replicas) => {
    useVirtualTime();
    const { bulk, calls } = simulate({ maxRps: 20, storeMs: 150, replicas });
    await runToEnd(Promise.all(bulk(150, requester(10_000))));
    for (const gap of gapsOf(calls.slice(5))) expect(gap).toSatisfy((ms) => ms >= 50 && ms <= 54);
  },
);

test('a refusal holds back every caller for as long as Retry-After says', async () => {
  useVirtualTime();
  let count = 0;
  const { bulk, calls } = simulate({ allows: () => ++count > 1, retryAfterMs: 7000 });
  const first = bulk(1);
  await clock.tickAsync(100);
  await runToEnd(Promise.all([...first, ...bulk(3)]));
  expect(calls).toHaveLength(5);
  expect(gapsOf(calls)[0]).toSatisfy((ms) => ms >= 7000 && ms < 7100);
});

test('with no Retry-After the pause doubles, up to five seconds', async () => {
  useVirtualTime();
  let count = 0;
  const { bulk, calls } = simulate({ allows: () => ++count > 5, latencyMs: 1 });
  await runToEnd(Promise.all(bulk(1)));
  expect(gapsOf(calls).map((ms) => Math.round(ms / 50) * 50)).toEqual([1000, 2000, 4000, 5000, 5000]);
});

test('one query does not wait behind a bulk report', async () => {
  useVirtualTime();
  const { bulk } = simulate({ maxRps: 50 });
  bulk(800);
  await clock.tickAsync(1000);
  const askedAt = performance.now();
  expect((await runToEnd(bulk(1)[0])) - askedAt).toBeLessThan(100);
});

test('nor does a query that shares its call with the end of the report', async () => {
  useVirtualTime();
  const { bulk, lookUp, calls } = simulate({ maxRps: 50 });
  const reporter = requester();
  const report = bulk(799, reporter);
  const last = createPendingCall(reporter);
  const answered = lookUp(last);
  await clock.tickAsync(1000);

  const askedAt = performance.now();
  last.onJoin(requester());
  expect((await runToEnd(answered)) - askedAt).toBeLessThan(100);
  await runToEnd(Promise.all(report));
  expect(calls).toHaveLength(800);
});

test('lookups that cannot make the deadline are refused at the start, with the wait', async () => {
  useVirtualTime();
  const { bulk, calls } = simulate({ maxRps: 10 });
  const refusals = [];
  const lookups = bulk(100, requester(2000)).map((lookup) =>
    lookup.catch((refusal) => refusals.push(refusal)),
  );
  await clock.tickAsync(100);
  expect(refusals.length).toBeGreaterThan(75);
  expect(refusals[0]).toMatchObject({ reason: 'quota', waitMs: expect.toSatisfy((ms) => ms > 1900) });

  await runToEnd(Promise.all(lookups));
  expect(calls.length).toBeGreaterThanOrEqual(18);
  expect(calls.length + refusals.length).toBe(100);
});

test('a caller who waits as long as it was told gets its turn', async () => {
  useVirtualTime();
  const { bulk } = simulate({ maxRps: 0.1 });
  await runToEnd(bulk(1, requester(1000))[0]);
  const { waitMs } = await runToEnd(bulk(1, requester(1000))[0].catch((refusal) => refusal));
  await clock.tickAsync(waitMs);
  await expect(runToEnd(bulk(1, requester(1000))[0])).resolves.toBeTypeOf('number');
});

test('a lookup that waited only for a connection has timed out, and is not blamed on the quota', async () => {
  useVirtualTime();
  const [, second] = simulate({ maxConcurrency: 1, latencyMs: 5000 }).bulk(2, requester(1000));
  await expect(runToEnd(second)).rejects.toMatchObject({ reason: 'deadline' });
});

test('a caller who leaves spends no more calls, except on what another still wants', async () => {
  useVirtualTime();
  const { bulk, lookUp, calls } = simulate({ maxRps: 10 });
  const leaver = requester();
  const lookups = Promise.allSettled(bulk(50, leaver));
  const shared = createPendingCall(leaver);
  const answered = lookUp(shared);
  await clock.tickAsync(250);
  const spent = calls.length;

  shared.onJoin(requester());
  leaver.hasDisconnected = true;
  await runToEnd(Promise.all([lookups, answered]));
  expect(calls).toHaveLength(spent + 1);
});

test('the queue is bounded, and keeps room for a request that has nothing in it', async () => {
  useVirtualTime();
  const { bulk, scheduler } = simulate({ maxRps: 100 });
  const lookups = bulk(25_000).map((lookup) => lookup.catch((refusal) => refusal));
  expect(scheduler.queueLength()).toBe(19_000);
  expect(await lookups.at(-1)).toMatchObject({ reason: 'quota' });
  await expect(runToEnd(bulk(1)[0])).resolves.toBeTypeOf('number');
});

test.each([
  [32, 29],
  [8, 7],
  [3, 2],
])('of %i slots one request gets %i, and the rest are left for others', async (maxConcurrency, held) => {
  useVirtualTime();
  const { bulk, calls } = simulate({ maxConcurrency, latencyMs: 9000 });
  bulk(60);
  await clock.tickAsync(1000);
  expect(calls).toHaveLength(held);
  bulk(60);
  await clock.tickAsync(1);
  expect(calls).toHaveLength(held + 1);
});

test('a long queue is seldom swept, and a call in it is still refused at its deadline', async () => {
  useVirtualTime();
  const { bulk } = simulate({ maxConcurrency: 1, latencyMs: 60_000 });
  let sweeps = 0;
  const watched = Object.defineProperty(requester(), 'hasDisconnected', { get: () => ++sweeps < 0 });
  bulk(5000, watched);
  await clock.tickAsync(1000);
  sweeps = 0;
  await clock.tickAsync(10_000);
  expect(sweeps).toSatisfy((count) => count > 0 && count <= 11);

  const impatient = requester(1234);
  const refusedAt = await runToEnd(bulk(1, impatient)[0].catch(() => performance.now()));
  expect(refusedAt - impatient.deadline).toSatisfy((ms) => ms >= 0 && ms <= 50);
});
