import { requireRedis, withFleet } from '../harness/fleet.js';
import { print, printTable, progress } from '../report/print.js';
import { besideScript, disturbed } from './disturbance-cases.js';
import { bulk, crowd, fairness, outage } from './quota-cases.js';
import { report } from './report-cases.js';

const LATENCY_MS = 20;

export const cases = [
  bulk('quota of 50 given', { users: 400, quota: 50, given: true, target: { time: 1.15, refused: 0.01 } }),
  bulk('quota of 50 not given', { users: 600, quota: 50, target: { time: 1.3, refused: 0.1 } }),
  bulk('quota of 50 not given, Apollo', { users: 600, quota: 50, who: 'apollo' }),
  ...[10, 25, 100, 200].map((quota) =>
    bulk(`quota of ${quota} not given, no Retry-After`, {
      users: Math.max(150, quota * 12),
      quota,
      retryAfter: false,
      target: { time: 1.4, refused: 0.2 },
    }),
  ),
  bulk('three replicas and Redis, quota of 50 given', {
    users: 600,
    quota: 50,
    given: true,
    replicas: 3,
    target: { time: 1.2, refused: 0.02 },
  }),
  fairness('during 800 users, quota of 50 given', { users: 800, quota: 50, given: true }),
  fairness('during 800 users, quota of 50 not given', { users: 800, quota: 50 }),
  report('report, 50 a second', { users: 1000, quota: 50, seconds: 1, shape: 'sliding', helpDesk: false }),
  report('report, 300 in a sliding minute', { users: 450, quota: 300, seconds: 60, shape: 'sliding' }),
  report('report, 200 in a fixed 10 s, no Retry-After', {
    users: 400,
    quota: 200,
    seconds: 10,
    shape: 'fixed',
    retryAfter: false,
  }),
  report('report, a bucket of 150 in 5 s, three replicas', {
    users: 400,
    quota: 150,
    seconds: 5,
    shape: 'bucket',
    replicas: 3,
  }),
  ...[false, true].flatMap((given) => {
    const quota = given ? 'given' : 'not given';
    const common = { users: 750, given };
    return [
      disturbed(`disturbed by a stray pause of 10 s, quota ${quota}`, {
        ...common,
        plan: 'strayPause',
        after: 5,
        seconds: 10,
        maxTime: 1.5,
      }),
      disturbed(`disturbed by a neighbour for the first 20 s, quota ${quota}`, {
        ...common,
        plan: 'neighbour',
        after: 0,
        seconds: 20,
        maxTime: 1.4,
      }),
      disturbed(`disturbed by an outage of 20 s, quota ${quota}`, {
        ...common,
        plan: 'outage',
        after: 5,
        seconds: 20,
        maxCalls: 150,
      }),
      besideScript(`help desk beside 30 requests of one caller, quota of 5 ${quota}`, {
        requests: 30,
        quota: 5,
        given,
      }),
    ];
  }),
  crowd('51 callers at once for the same user', { callers: 51, maxCalls: 1 }),
  crowd('51 callers at once for the same user, Apollo', { callers: 51, who: 'apollo' }),
  outage('503 outage, 400 lookups in one query', { lookups: 400, queries: 1, maxCalls: 200 }),
  outage('503 outage, 400 queries at once', { lookups: 400, queries: 400, maxCalls: 200 }),
];

export function checkTools(chosen) {
  if (chosen.some(({ needsRedis }) => needsRedis)) requireRedis();
}

export async function run(chosen, { profile }) {
  const tables = new Map();
  for (const { name, heads, behaviour, measure } of chosen) {
    progress(name);
    const cells = await withFleet(
      { name, profile, behaviour: { latencyMs: LATENCY_MS, ...behaviour } },
      measure,
    );
    const key = heads.join();
    if (!tables.has(key)) tables.set(key, { heads, rows: [] });
    tables.get(key).rows.push([name, ...cells]);
  }
  print('## Quota');
  print(
    `One run of each case, on newly started servers. Quotas are in calls a second unless they say, and a call takes ` +
      `${LATENCY_MS} ms. Waits are the median and range of one-user queries during the large one.`,
  );
  for (const { heads, rows } of tables.values()) printTable(['Case', ...heads], rows);
}
