import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failuresOf } from '../../src/report/person.js';
import { simulateReport } from '../support/simulated-report.js';
import { underQuota } from '../support/simulated-rsa.js';
import { clock, quotaOf } from '../support/simulation.js';

const OK = { status: 200 };
const LOST = { code: 'UNREACHABLE', retryable: true };

/** An RSA with this quota, where `fault` may give another answer to a call that the quota lets through. */
function rsaWith(limit, seconds, fault = () => undefined) {
  let quota = null;
  return (...call) => {
    quota ??= quotaOf(limit, seconds * 1000, 'sliding');
    const given = underQuota(quota);
    return (given.status === 200 && fault(...call)) || given;
  };
}

const isEveryTwentieth = (user) => Number(/\d+/.exec(user)[0]) % 20 === 7;
const failedParts = (person) => Object.keys(person.parts).filter((name) => person.parts[name].failure);
const unanswered = (people) =>
  people.filter((person) => Object.keys(person.parts).length < 4 || failuresOf(person).length > 0);

test.each([
  { count: 900, limit: 40, seconds: 1, latency: '300 to 800 ms' },
  { count: 900, limit: 40, seconds: 1, latency: '20 ms' },
  { count: 500, limit: 50, seconds: 1, latency: '300 to 800 ms' },
  { count: 100, limit: 3, seconds: 1, latency: '600 ms' },
  { count: 500, limit: 300, seconds: 60, latency: '300 to 800 ms' },
])("a report goes at close to the quota's pace: %j", async ({ count, limit, seconds, latency }) => {
  const report = await simulateReport(count, rsaWith(limit, seconds), { latency });
  expect((await report.finish()).state).toBe('done');
  expect(unanswered(report.people)).toEqual([]);
  expect(report.seconds() / ((3 * count * seconds) / limit)).toBeLessThan(1.4);
});

test.each([
  ['500', { status: 500 }, 110],
  ['403', { status: 403 }, 40],
  ['no answer', 'hang', 120],
])(
  'where version 2 always gives %s, everyone is asked, and only that part is unknown',
  async (_, fault, within) => {
    const report = await simulateReport(
      300,
      rsaWith(40, 1, (_, kind) => kind === 'hardware-tokens' && fault),
    );
    let askedAt = null;
    report.run.subscribe(() => {
      if (report.run.status().hasAskedEveryone) askedAt ??= report.seconds();
    });
    expect(await report.finish()).toMatchObject({
      state: 'done',
      failure: { code: expect.stringMatching(/^UPSTREAM/) },
    });
    // The documented 12 s, a wait of up to 4 s, and the last request.
    expect(report.seconds() - askedAt).toBeLessThan(12 + 4 + 10.5);
    expect(report.people.map(failedParts)).toEqual(Array(300).fill(['tokens']));
    expect(report.seconds()).toBeLessThan(within);
  },
);

test.each([
  ['500', { status: 500 }, 'lookup', 1.8],
  ['500', { status: 500 }, 'devices|hardware-tokens', 1.8],
  ['no answer', 'hang', 'lookup', 2.2],
  ['no answer', 'hang', 'devices|hardware-tokens', 2.2],
])(
  'users who always get %s from %j %s cost their own tries, and stop no one',
  async (_, fault, kinds, within) => {
    const isFailing = (user, kind) => isEveryTwentieth(user) && kinds.split('|').includes(kind) && fault;
    const report = await simulateReport(900, rsaWith(40, 1, isFailing));
    expect((await report.finish()).state).toBe('done');
    expect(unanswered(report.people)).toEqual(report.people.filter(({ name }) => isEveryTwentieth(name)));
    expect(report.people.flatMap(failuresOf).filter(({ code }) => !code.startsWith('UPSTREAM'))).toEqual([]);
    expect(report.seconds() / (2700 / 40)).toBeLessThan(within);
  },
);

test.each([
  ['no one', undefined, 1.25],
  ['one person in twenty', 'hang', 2],
])("the command goes at close to the quota's pace while the lists of %s hang", async (_, fault, within) => {
  const hangs = (user, kind) => kind !== 'lookup' && isEveryTwentieth(user) && fault;
  const report = await simulateReport(2000, rsaWith(40, 1, hangs), { isCommand: true });
  expect((await report.finish()).state).toBe('done');
  expect(unanswered(report.people)).toEqual(report.people.filter(({ name }) => hangs(name)));
  expect(report.seconds() / (6000 / 40)).toBeLessThan(within);
});

const FAILING_USERS = fc.sample(
  fc.record({
    failing: fc.uniqueArray(fc.nat(149), { minLength: 1, maxLength: 15 }),
    fault: fc.constantFrom(
      { status: 500 },
      { status: 503, seconds: 5 },
      { status: 403 },
      'hang',
      'no-connection',
    ),
    kinds: fc.subarray(['lookup', 'devices', 'hardware-tokens'], { minLength: 1 }),
    limit: fc.constantFrom(5, 20, 100),
    isCommand: fc.boolean(),
  }),
  { seed: 24, numRuns: 30 },
);

test.each(FAILING_USERS)(
  'only those who fail are unknown: %j',
  async ({ failing, fault, kinds, limit, isCommand }) => {
    const isFailing = (user) => failing.includes(Number(/\d+/.exec(user)[0]));
    const rsa = rsaWith(limit, 1, (user, kind) => isFailing(user) && kinds.includes(kind) && fault);
    const report = await simulateReport(150, rsa, { isCommand });
    expect((await report.finish()).state).toBe('done');
    expect(unanswered(report.people)).toEqual(report.people.filter(({ name }) => isFailing(name)));
  },
);

test('a run of failing users at the top of the list does not keep the rest from being asked', async () => {
  const report = await simulateReport(200, (user) => (/p[1-5]?\d\b/.test(user) ? { status: 500 } : OK));
  await report.finish();
  expect(unanswered(report.people)).toEqual(report.people.slice(0, 60));
});

test.each([
  [3, 0, { status: 503 }],
  [25, 0, { status: 503 }],
  [300, 5, { status: 503 }],
  [300, 5, 'hang'],
  [300, 5, 'no-connection'],
])('a report of %i loses no one to a minute of outage from %i s: %j', async (count, from, fault) => {
  const report = await simulateReport(count, (_user, _kind, now) =>
    now >= from && now < from + 60 ? fault : OK,
  );
  expect(await report.finish()).toMatchObject({ state: 'done', failure: undefined });
  expect(unanswered(report.people)).toEqual([]);
});

test.each([
  // It begins at 5 s. The last request with answers may take 10 s, and after the 75 s come a wait and one more request.
  ['a longer outage', { status: 503 }, 'UPSTREAM_UNAVAILABLE', [5 + 75, 5 + 10 + 75 + 4 + 10]],
  ['a refused credential', { status: 403 }, 'UPSTREAM_FORBIDDEN', [5, 15]],
  ['a pause of an hour', { status: 429, seconds: 3600 }, 'RATE_LIMITED', [900, 930]],
])('it stops at %s, says why, and then goes on', async (_, fault, code, [soonest, latest]) => {
  let isMended = false;
  const report = await simulateReport(300, (_user, _kind, now) => (now < 5 || isMended ? OK : fault));
  expect(await report.finish()).toMatchObject({ state: 'stopped', failure: { code } });
  expect(report.seconds()).toSatisfy((seconds) => seconds >= soonest && seconds < latest);
  isMended = true;
  await clock.tickAsync(3_600_000);
  expect((await report.finish()).state).toBe('done');
  expect(unanswered(report.people)).toEqual([]);
});

test.each([
  ['a pause of 25 s', 1, 'done'],
  ['a pause of 25 s', 17, 'done'],
  ['a pause of 25 s', 40, 'stopped'],
])('after %s, a connection that is lost for %i s leaves it %s', async (_, lostFor, state) => {
  const pauses = [{ status: 429, seconds: 25 }];
  const report = await simulateReport(300, (_user, _kind, now) => (now > 3 && pauses.pop()) || OK, {
    onTheWay: (now) => (now > 28 && now < 29 + lostFor ? LOST : undefined),
  });
  expect((await report.finish()).state).toBe(state);
  expect(report.seconds()).toBeGreaterThan(28 + Math.min(lostFor, 20));
});

test("it waits as long as a gateway's 429 asks, though other requests are answered meanwhile", async () => {
  const sentAt = [];
  const limited = { code: 'GATEWAY_LIMITED', retryable: true, retryAfterSeconds: 30 };
  const report = await simulateReport(100, () => OK, {
    onTheWay: (now) => sentAt.push(now) === 2 && limited,
  });
  expect((await report.finish()).state).toBe('done');
  expect(sentAt[2]).toSatisfy((seconds) => seconds >= 30 && seconds < 31);
});
