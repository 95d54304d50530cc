import fc from 'fast-check';
import { expect, test } from 'vitest';
import { QUOTA_SHAPES } from '../../src/sandbox/quota.js';
import { printFigures } from '../support/figures.js';
import { manyIds } from '../support/service.js';
import { failed, longRequester, simulateRsa, underQuota } from '../support/simulated-rsa.js';
import { clock, LATENCIES, quotaOf, runToEnd, useVirtualTime } from '../support/simulation.js';
import { askRegularly, recurringNeighbour, shareAnswered } from '../support/traffic.js';

/** To search further, set NO_HARM_SEED and NO_HARM_RUNS. */
const SAMPLE = {
  seed: Number(process.env.NO_HARM_SEED ?? 1),
  numRuns: Number(process.env.NO_HARM_RUNS ?? 24),
};
const SECONDS = 150;

const FAULTS = { fails: { status: 500 }, hangs: 'hang', limited: { status: 429, seconds: 1 } };
const faultOf = (user) => FAULTS[user.split(' ')[0]];

const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 3, nil: undefined });
const record = (fields) => fc.record(fields, { noNullPrototype: true });

/** Who asks, and one in how many of their users has each fault. Each 429 pauses everyone, so those users are rare. */
const TRAFFIC = {
  latency: fc.constantFrom(...Object.keys(LATENCIES)),
  replicas: fc.constantFrom(1, 1, 3),
  app: record({ everyMs: between(100, 2000) }),
  gateway: maybe(record({ users: between(10, 50), everyMs: between(5000, 20_000) })),
  report: maybe(record({ users: between(100, 1500), startsAt: between(0, 30) })),
  broken: record({
    fails: maybe(between(10, 100)),
    hangs: maybe(between(20, 200)),
    limited: maybe(between(200, 1000)),
  }),
};

/** What makes RSA answer 429 for healthy users. */
const TROUBLE = {
  quota: maybe(
    record({
      rate: between(10, 60),
      seconds: fc.constantFrom(1, 5, 10, 60),
      shape: fc.constantFrom(...QUOTA_SHAPES),
      retryAfter: fc.boolean(),
    }),
  ),
  neighbour: maybe(record({ seconds: between(1, 8), every: between(15, 60) })),
  strayPercent: fc.constantFrom(0, 0, 0.5, 2),
};

function createAnswer({ quota, neighbour, strayPercent = 0 }) {
  const startedAt = performance.now();
  const counted = quota && quotaOf(quota.rate * quota.seconds, quota.seconds * 1000, quota.shape);
  const emptied = neighbour && recurringNeighbour(neighbour.seconds, neighbour.every);
  return (user) => {
    if (Math.random() * 100 < strayPercent) return { status: 429, seconds: 1 };
    const answer =
      emptied?.((performance.now() - startedAt) / 1000) ??
      (quota ? underQuota(counted, quota) : { status: 200 });
    return answer.status === 200 ? (faultOf(user) ?? answer) : answer;
  };
}

/** Gives a function that marks every so many users with a fault, and the same ones in each run. */
function createMarker(broken) {
  let count = 0;
  return (user) => {
    count += 1;
    const fault = Object.keys(broken).find((name, index) => count % broken[name] === index + 1);
    return fault ? `${fault} ${user}` : user;
  };
}

/** Resolves with the outcomes for the healthy users of the report, and of the requests that do not wait. */
async function run(world, settings) {
  const { latency, replicas, app, gateway, report, broken } = world;
  const rsa = await simulateRsa(createAnswer(world), { latency, replicas, ...settings });
  const ask = (caller, pace) =>
    pace ? askRegularly(rsa, { caller, seconds: SECONDS, rename: createMarker(broken), ...pace }) : [];
  const asked = Promise.all([ask('app', app), ask('gateway', gateway)]);
  await clock.tickAsync((report?.startsAt ?? 0) * 1000);
  const users = manyIds(report?.users ?? 0).map(createMarker(broken));
  const [reported, others] = await runToEnd(
    Promise.all([rsa.report(users, longRequester(3_600_000)), asked]),
  );
  const isHealthy = ({ user }) => !faultOf(user);
  return { reported: reported.filter(isHealthy), others: others.flat().filter(isHealthy) };
}

test.each(fc.sample(record({ ...TRAFFIC, ...TROUBLE }), SAMPLE))(
  'measuring costs requests that do not wait next to nothing, and a report loses no healthy user: %j',
  async (world) => {
    useVirtualTime();
    const measuring = await run(world, {});
    // A given rate is trusted, so this one measures nothing and only pauses.
    const onlyPausing = await run(world, { maxRps: Infinity });
    const [answered, withoutMeasuring] = [measuring, onlyPausing].map(({ others }) => shareAnswered(others));
    printFigures('answered', { answered, withoutMeasuring });

    expect(answered).toBeGreaterThanOrEqual(withoutMeasuring - 0.05);
    expect(failed(measuring.reported)).toEqual([]);
    expect(measuring.others.filter(({ failure }) => failure?.reason === 'circuit-open')).toEqual([]);
  },
);

test.each(fc.sample(record(TRAFFIC), SAMPLE))(
  'a healthy user is never lost to a broken one: %j',
  async (world) => {
    useVirtualTime();
    const { reported, others } = await run(world, {});
    expect(failed([...reported, ...others])).toEqual([]);
  },
);
