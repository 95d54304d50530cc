import { expect, test } from 'vitest';
import { manyIds } from '../support/service.js';
import { failed, longRequester, simulateRsa, underQuota } from '../support/simulated-rsa.js';
import { pause, quotaOf, requester, runToEnd, useVirtualTime } from '../support/simulation.js';
import { askRegularly } from '../support/traffic.js';

const OK = { status: 200 };
const isBad = (user) => user.startsWith('bad');
const withBad = (count, everyNth) =>
  manyIds(count).map((id, index) => (index % everyNth === 3 ? `bad-${id}` : id));

/** RSA gives `fault` for users whose names start with `bad`. */
async function withFault(fault, { otherwise = () => OK, ...options } = {}) {
  useVirtualTime();
  const startedAt = performance.now();
  const rsa = await simulateRsa((user) => (isBad(user) ? fault : otherwise()), {
    latency: '300 to 800 ms',
    ...options,
  });
  return { ...rsa, seconds: () => (performance.now() - startedAt) / 1000 };
}

test.each([
  ['get 500', { status: 500 }],
  ['hang', 'hang'],
])('no one else notices a waiting request of whose users a tenth always %s', async (_, fault) => {
  const rsa = await withFault(fault);
  const users = withBad(1000, 10);
  // They start when only the bad users are left, so that no success of theirs keeps the circuit closed before.
  const others = pause(75_000).then(() =>
    askRegularly(rsa, { caller: 'gateway', users: 50, everyMs: 20_000, seconds: 100 }),
  );
  const [outcomes, ofOthers] = await runToEnd(Promise.all([rsa.report(users), others]));
  expect(failed(outcomes)).toEqual(users.filter(isBad));
  expect(failed(ofOthers)).toEqual([]);
  expect(rsa.logs.filter(({ msg }) => msg.includes('circuit'))).toEqual([]);
});

// The 100 calls that hang hold a slot for 10 s each. At 550 ms for the rest, first tries alone need 29 slots for 71 s.
test.each([
  ['20 ms', 60],
  ['300 to 800 ms', 80],
])(
  'of 2,000 users, 100 of whom hang, all others are answered at %s within %i s',
  async (latency, seconds) => {
    const { report } = await withFault('hang', { latency });
    const users = withBad(2000, 20);
    expect(failed(await runToEnd(report(users, longRequester(seconds * 1000))))).toEqual(users.filter(isBad));
  },
);

test.each([
  ['a 500', { status: 500 }],
  ['a 429', { status: 429, seconds: 1 }],
  ['no connection', 'no-connection'],
])('after %s, a call goes behind those of its request that have had no try', async (_, fault) => {
  const { report, calls } = await withFault(fault, { maxRps: 10 });
  await runToEnd(report(['bad', ...manyIds(100)], longRequester(30_000)));
  expect(calls.slice(0, 102).map(({ user }) => user)).toEqual(['bad', ...manyIds(100), 'bad']);
});

test.each([
  [{ status: 429, seconds: 1 }, undefined],
  [{ status: 429, seconds: 30 }, undefined],
  [{ status: 429 }, 40],
])(
  'one of 2,000 users always gets %j, under a quota of %s: only that one fails, long before the deadline',
  async (fault, limit) => {
    const otherwise = () => (limit ? underQuota(quota) : OK);
    const { report, seconds } = await withFault(fault, { otherwise });
    const quota = quotaOf(limit, 1000, 'sliding');
    const outcomes = await runToEnd(report(withBad(2000, 2000)));
    expect(outcomes.filter(({ failure }) => failure)).toMatchObject([
      { user: 'bad-u3', failure: { details: { status: 429 } } },
    ]);
    expect(seconds()).toBeLessThan(300);
  },
);

test.each([
  { users: 1, everyMs: 100 },
  { users: 1, everyMs: 1000 },
  { users: 20, everyMs: 100 },
])(
  'calls for $users users fail at their third 429, beside a call that passes every $everyMs ms',
  async ({ users, everyMs }) => {
    const rsa = await withFault({ status: 429, seconds: 1 });
    const app = askRegularly(rsa, { caller: 'app', everyMs, seconds: 30 });
    const [outcomes, others] = await runToEnd(Promise.all([rsa.report(manyIds(users, 'bad')), app]));
    expect(outcomes.map(({ failure }) => failure.details.status)).toEqual(Array(users).fill(429));
    // The others' first 429s look like the quota, which can cost one more try.
    expect(rsa.calls.filter(({ user }) => isBad(user)).length / users).toSatisfy(
      (tries) => tries >= 3 && tries <= 4,
    );
    expect(failed(others)).toEqual([]);
  },
);

test.each(['20 ms', '600 ms', '300 to 800 ms'])(
  'a report loses no one while the help desk takes the one call a second that is left, at %s',
  async (latency) => {
    const rsa = await withFault(OK, {
      latency,
      otherwise: () => underQuota(quota, { limit: rsa.seconds() < 40 ? 1 : 20 }),
    });
    const quota = quotaOf(20, 1000, 'fixed');
    const desk = askRegularly(rsa, { caller: 'desk', everyMs: 1500, seconds: 40 });
    const [outcomes] = await runToEnd(Promise.all([rsa.report(manyIds(25)), desk]));
    expect(failed(outcomes)).toEqual([]);
  },
);

test('429s for everyone are waited out, however many they are', async () => {
  const rsa = await withFault(OK, { otherwise: () => (rsa.seconds() < 300 ? { status: 429 } : OK) });
  expect(failed(await runToEnd(rsa.report(manyIds(3))))).toEqual([]);
});

test('a request that does not wait goes on through a tight quota, though most of its calls get 429 after 429', async () => {
  const rsa = await withFault(OK, { otherwise: () => underQuota(quota), latency: '20 ms' });
  const quota = quotaOf(5, 1000, 'sliding');
  expect(failed(await runToEnd(rsa.report(manyIds(29), requester(10_000))))).toEqual([]);
});

test('a quota whose window is five minutes, with no Retry-After, loses no one', async () => {
  const rsa = await withFault(OK, { otherwise: () => underQuota(quota, { retryAfter: false }) });
  const quota = quotaOf(300, 300_000, 'fixed');
  expect(failed(await runToEnd(rsa.report(manyIds(800), longRequester(900_000))))).toEqual([]);
});

test("calls that wait to be asked for again are not counted against another caller's deadline", async () => {
  const rsa = await withFault('hang', { maxRps: 40, latency: '20 ms' });
  const asker = longRequester();
  const running = rsa.report(withBad(3000, 10), asker);
  await runToEnd(pause(160_000));
  expect(rsa.scheduler.queueLength()).toBeGreaterThan(200);
  expect(failed(await runToEnd(rsa.report(manyIds(300, 'app'), requester(10_000))))).toEqual([]);
  asker.hasDisconnected = true;
  await runToEnd(running);
});

test('a first try goes before the retries that its request has queued already', async () => {
  const { report, calls } = await withFault({ status: 500 }, { maxRps: 2, latency: '20 ms' });
  const asker = longRequester(8000);
  const running = report(manyIds(4, 'bad'), asker);
  await runToEnd(pause(1800));
  await runToEnd(Promise.all([report(['late'], asker), running]));
  expect(calls[4].user).toBe('late');
});
