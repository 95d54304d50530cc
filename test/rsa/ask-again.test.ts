import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listKey } from '../../src/rsa/client.js';
import { RsaFailure } from '../../src/rsa/failure.js';
import { manyIds } from '../support/service.js';
import { failed, longRequester, simulateRsa, underQuota } from '../support/simulated-rsa.js';
import { clock, quotaOf, requester, runToEnd, useVirtualTime } from '../support/simulation.js';

const OK = { status: 200 };
const DOWN = { status: 503 };

/** RSA gives `fault` during each period, in seconds from now, and always fails users whose names start with `bad`. */
async function withOutages(periods, { fault = DOWN, ...options } = {}) {
  useVirtualTime();
  const startedAt = performance.now();
  const seconds = (at = performance.now()) => (at - startedAt) / 1000;
  const isDown = (at) => periods.some(([from, to]) => seconds(at) >= from && seconds(at) < to);
  const answer = (user) => (isDown() ? fault : user.startsWith('bad') ? { status: 500 } : OK);
  const rsa = await simulateRsa(answer, { latency: '300 to 800 ms', ...options });
  return { ...rsa, seconds, callsWhileDown: () => rsa.calls.filter(({ at }) => isDown(at)).length };
}

describe.each([
  ['503s', DOWN],
  ['503s with a Retry-After', { status: 503, seconds: 15 }],
  ['refused connections', 'no-connection'],
  ['calls that hang', 'hang'],
])('a long request outlasts %s', (_, fault) => {
  test.each([
    { users: 300, from: 0.1, length: 2 },
    { users: 300, from: 0, length: 60 },
    { users: 300, from: 3, length: 20, maxRps: 50 },
    { users: 100, from: 3, length: 60, maxRps: 5 },
    { users: 3, from: 0, length: 2 },
    { users: 19, from: 0, length: 60 },
  ])('%j', async ({ users, from, length, maxRps }) => {
    const { report, callsWhileDown } = await withOutages([[from, from + length]], { fault, maxRps });
    expect(failed(await runToEnd(report(manyIds(users))))).toEqual([]);
    expect(callsWhileDown()).toSatisfy((calls) => calls > 0 && calls <= 200);
  });
});

const REPORTS = fc.sample(
  fc.record({
    maxRps: fc.constantFrom(undefined, 10, 50, 200),
    callsBefore: fc.integer({ min: 1, max: 150 }),
    latencies: fc.array(fc.integer({ min: 5, max: 800 }), { minLength: 7, maxLength: 7 }),
  }),
  { seed: 5, numRuns: 40 },
);

test.each(REPORTS)(
  'a report by email loses no one to 2 s of 503s after $callsBefore calls, at a rate of $maxRps',
  async ({ maxRps, callsBefore, latencies }) => {
    useVirtualTime();
    let [count, upAt] = [0, 0];
    function answer() {
      if (++count === callsBefore) upAt = performance.now() + 2000;
      return { ...(performance.now() < upAt ? DOWN : OK), ms: latencies[count % latencies.length] };
    }
    const { ask } = await simulateRsa(answer, { maxRps });
    const asker = longRequester();
    const report = Promise.all(manyIds(100).map((id) => ask(`${id}@example.com`, asker)));
    expect(failed(await runToEnd(report))).toEqual([]);
  },
);

test.each([1, 100])('a wait of only 10 s for %i users outlasts an outage of 3 s', async (users) => {
  const { report } = await withOutages([[0, 3]]);
  expect(failed(await runToEnd(report(manyIds(users), longRequester(10_000))))).toEqual([]);
});

test('it outlasts a second outage too', async () => {
  const periods = [
    [2, 50],
    [60, 110],
  ];
  const { report } = await withOutages(periods, { maxRps: 10 });
  expect(failed(await runToEnd(report(manyIds(200))))).toEqual([]);
});

test('it outlasts an outage of the token endpoint', async () => {
  let upAt = 0;
  async function mint() {
    if (performance.now() < upAt) throw new RsaFailure('status', DOWN);
    return { token: 't', lifeMs: 1e9 };
  }
  const { report } = await withOutages([], { mint });
  upAt = performance.now() + 55_000;
  expect(failed(await runToEnd(report(manyIds(100))))).toEqual([]);
});

test.each([1, 200])('a request about %i gives up on a longer outage after about a minute', async (users) => {
  const { report, seconds, calls } = await withOutages([[0, 600]]);
  expect(failed(await runToEnd(report(manyIds(users))))).toHaveLength(users);
  expect(seconds()).toSatisfy((taken) => taken > 60 && taken < 75);
  expect(calls.length).toBeLessThan(users === 1 ? 25 : 200);
});

test('it gives up by its own deadline, with the failure of the outage', async () => {
  const { report, seconds } = await withOutages([[0, 600]]);
  const outcomes = await runToEnd(report(manyIds(200), longRequester(25_000)));
  expect(['status', 'circuit-open']).toEqual(
    expect.arrayContaining(outcomes.map(({ failure }) => failure.reason)),
  );
  expect(seconds()).toSatisfy((taken) => taken >= 23 && taken < 25.2);
});

test('it asks again after 2, 4, 8, 16 and 32 s', async () => {
  const { report, calls, seconds } = await withOutages([[0, 600]], {
    fault: 'no-connection',
    latency: '20 ms',
  });
  await runToEnd(report(['ana']));
  expect(calls.map(({ at }) => Math.round(seconds(at)))).toEqual([0, 2, 6, 14, 30, 62]);
});

test("time in the quota's queue does not count towards its minute", async () => {
  useVirtualTime();
  const answers = ['no-connection', { status: 429, seconds: 90 }, 'no-connection'];
  const { report } = await simulateRsa(() => answers.shift() ?? OK);
  expect(failed(await runToEnd(report(['ana'])))).toEqual([]);
});

test.each([
  ['calls that hang for 4 s in its middle', 'hang', (call) => call === 40],
  ['an outage that starts at its last call', DOWN, (call) => call === 100],
])('it loses no one to %s', async (_, fault, startsAt) => {
  useVirtualTime();
  const quota = quotaOf(5, 1000, 'sliding');
  let [count, upAt] = [0, 0];
  function answer() {
    if (startsAt(++count)) upAt = performance.now() + 4000;
    return performance.now() < upAt ? fault : underQuota(quota);
  }
  const { report } = await simulateRsa(answer, { maxRps: 5, latency: '300 to 800 ms' });
  expect(failed(await runToEnd(report(manyIds(100))))).toEqual([]);
  expect(upAt).toBeGreaterThan(0);
});

test.each([
  ['first', ['bad', ...manyIds(10)]],
  ['last', [...manyIds(10), 'bad']],
  ['every tenth', manyIds(200).map((id, index) => (index % 10 === 3 ? `bad-${id}` : id))],
])(
  'a user who always fails costs their own tries and a minute, and holds no one else up: %s',
  async (_, users) => {
    const { report, seconds, calls } = await withOutages([], { maxRps: 40 });
    const bad = users.filter((user) => user.startsWith('bad'));
    const outcomes = await runToEnd(report(users));
    expect(failed(outcomes)).toEqual(bad);
    expect(seconds(Math.max(...outcomes.flatMap(({ at, failure }) => (failure ? [] : at))))).toBeLessThan(9);
    expect(seconds()).toBeLessThan(100);
    expect(calls.length).toBeLessThanOrEqual(users.length + 18 * bad.length);
  },
);

test('users who always fail, and open the circuit, do not take the rest with them', async () => {
  const { report, seconds } = await withOutages([], { maxRps: 200 });
  const bad = manyIds(100, 'bad');
  const outcomes = await runToEnd(report([...bad, ...manyIds(100)]));
  expect(failed(outcomes)).toEqual(bad);
  expect(seconds(Math.max(...outcomes.slice(100).map(({ at }) => at)))).toBeLessThan(30);
});

test('a user whose calls always hang is given up after about a minute', async () => {
  useVirtualTime();
  const { report, calls } = await simulateRsa((user) => (user === 'u7' ? 'hang' : OK), { maxRps: 50 });
  expect(failed(await runToEnd(report(manyIds(800))))).toEqual(['u7']);
  expect(calls).toHaveLength(804);
});

test('a refused credential is not waited for', async () => {
  const { report, seconds } = await withOutages([[0, 600]], { fault: { status: 403 } });
  expect(failed(await runToEnd(report(manyIds(200))))).toHaveLength(200);
  expect(seconds()).toBeLessThan(6);
});

test('other requests fail fast meanwhile, even about a user that the long one waits for', async () => {
  const { report, seconds } = await withOutages([[0, 30]]);
  const running = report(manyIds(100));
  await clock.tickAsync(5000);
  expect(failed(await runToEnd(report(['u3', ...manyIds(4, 'desk')], requester(10_000))))).toHaveLength(5);
  expect(seconds()).toBeLessThan(6.5);
  expect(failed(await runToEnd(running))).toEqual([]);
});

test.each([[['long', 'short']], [['short', 'long']]])(
  'requests that share a call each follow their own rule: %j',
  async (order) => {
    const { ask, seconds, calls } = await withOutages([[0, 8]]);
    const askers = { long: longRequester(), short: requester(10_000) };
    const outcomes = Object.fromEntries(order.map((name) => [name, ask('ana', askers[name])]));
    const short = await runToEnd(outcomes.short);
    expect([short.failure.details.status, calls.length]).toEqual([503, 3]);
    expect(seconds(short.at)).toBeLessThan(3);
    expect((await runToEnd(outcomes.long)).failure).toBeUndefined();
  },
);

describe.each([3, 200])('the wait for %i users ends', (users) => {
  test.each([
    ['when the caller hangs up', (_, asker) => Object.assign(asker, { hasDisconnected: true })],
    ['when the service stops', (rsa) => rsa.endLongWaits()],
  ])('%s', async (_, end) => {
    const rsa = await withOutages([[0, 30]]);
    const asker = longRequester();
    const running = rsa.report(manyIds(users), asker);
    await clock.tickAsync(5000);
    const made = rsa.calls.length;
    end(rsa, asker);
    expect(failed(await runToEnd(running))).toHaveLength(users);
    // A call that is under way is left to finish.
    expect(rsa.seconds()).toBeLessThan(6);
    await clock.tickAsync(60_000);
    expect(rsa.calls).toHaveLength(made);
  });
});

test('when the service stops, a call that hangs is left its timeout, and is not made again', async () => {
  const { report, endLongWaits, seconds, calls } = await withOutages([[0, 600]], { fault: 'hang' });
  const running = report(['ana']);
  await clock.tickAsync(2000);
  endLongWaits();
  const [{ at, failure }] = await runToEnd(running);
  expect([failure.reason, Math.round(seconds(at)), calls.length]).toEqual(['timeout', 10, 1]);
});

test('when the service stops, a request that waits no longer than others do is finished', async () => {
  const { report, endLongWaits } = await withOutages([], { maxRps: 10 });
  const running = report(manyIds(50), longRequester(10_000));
  await clock.tickAsync(1000);
  endLongWaits();
  expect(failed(await runToEnd(running))).toEqual([]);
});

test("the circuit's probe does not wait behind its request's calls of another kind", async () => {
  useVirtualTime();
  const upAt = performance.now() + 15_000;
  const answer = (_, kind) => (kind === 'devices' && performance.now() < upAt ? DOWN : OK);
  const { report, rsa, logs } = await simulateRsa(answer, { maxRps: 20 });
  const asker = longRequester();
  const running = report(manyIds(200), asker);
  const tokens = manyIds(2000).map((id) => rsa.list(listKey('hardwareTokens', id, false), asker));
  const [outcomes] = await runToEnd(Promise.all([running, ...tokens]));
  expect(logs.filter(({ msg }) => msg.includes('circuit'))).toHaveLength(2);
  expect(failed(outcomes)).toEqual([]);
});

test("when the deadline cuts a later try short, the failure is still RSA's last answer", async () => {
  useVirtualTime();
  const startedAt = performance.now();
  const { ask } = await simulateRsa(() => (performance.now() - startedAt < 1500 ? { status: 500 } : 'hang'));
  const { failure } = await runToEnd(ask('ana', longRequester(10_000)));
  expect(failure.details.status).toBe(500);
});
