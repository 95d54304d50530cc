import { requireRedis, withFleet } from '../harness/fleet.js';
import { print, printTable, progress } from '../report/print.js';
import { besideScript, disturbed } from './disturbance-cases.js';
import { besideNeighbour } from './neighbour-cases.js';
import { bulk, crowd, fairness, outage } from './quota-cases.js';
import { report } from './report-cases.js';

/** The cases mostly wait, so several run side by side, each on its own servers. */
const AT_ONCE = 4;

const STEADY = { time: 1.6, refused: 0.3 };
const GIVEN = { time: 1.08, refused: 0.01 };

export const cases = [
  ...[false, true].flatMap((given) =>
    [false, true].map((withReport) =>
      besideNeighbour(
        `recurring neighbour, an app${withReport ? ' and a report' : ''}, quota ${given ? 'given' : 'not given'}`,
        { given, withReport },
      ),
    ),
  ),
  bulk('quota of 40 given', { quota: 40, given: true, target: GIVEN }),
  bulk('quota of 40 not given', { quota: 40, target: STEADY }),
  bulk('quota of 40 not given, Apollo', { quota: 40, who: 'apollo' }),
  ...[5, 20].map((quota) =>
    bulk(`quota of ${quota} not given, no Retry-After`, { quota, retryAfter: false, target: STEADY }),
  ),
  bulk('quota of 100 not given', { quota: 100, env: { MAX_LOOKUPS: '9000' }, target: STEADY }),
  bulk('quota of 100 not given, RSA_MAX_CONCURRENCY=96', {
    quota: 100,
    env: { MAX_LOOKUPS: '9000', RSA_MAX_CONCURRENCY: '96' },
    target: STEADY,
  }),
  bulk('three replicas and Redis, quota of 40 given', { quota: 40, given: true, replicas: 3, target: GIVEN }),
  bulk('three replicas and Redis, quota of 40 not given', { quota: 40, replicas: 3, target: STEADY }),
  fairness('during 800 users, quota of 40 given', { users: 800, quota: 40, given: true }),
  fairness('during 800 users, quota of 40 not given', { users: 800, quota: 40 }),
  report('report, 600 in a sliding minute', { quota: 600, seconds: 60, shape: 'sliding' }),
  report('report, 300 in a fixed minute, three replicas', {
    quota: 300,
    seconds: 60,
    shape: 'fixed',
    replicas: 3,
  }),
  report('report, 20 a second', { quota: 20, seconds: 1, shape: 'sliding' }),
  report('report, 200 in a fixed 10 s, no Retry-After', {
    quota: 200,
    seconds: 10,
    shape: 'fixed',
    retryAfter: false,
  }),
  report('report, a bucket of 150 in 5 s, three replicas', {
    quota: 150,
    seconds: 5,
    shape: 'bucket',
    replicas: 3,
  }),
  ...[false, true].flatMap((given) => {
    const quota = given ? 'given' : 'not given';
    const by = (what, options) => disturbed(`disturbed by ${what}, quota ${quota}`, { given, ...options });
    return [
      by('a stray pause of 10 s', {
        plan: 'strayPause10',
        after: 30,
        seconds: 10,
        maxTime: given ? 1.1 : 1.6,
      }),
      by('a stray pause of 50 s', { plan: 'strayPause50', after: 30, seconds: 50, maxTime: given ? 1.1 : 2 }),
      by('a neighbour for the first 20 s', { plan: 'neighbour', after: 0, seconds: 20, maxTime: 1.65 }),
      by('an outage of 20 s', { plan: 'outage', after: 30, seconds: 20, maxCalls: 150 }),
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

export async function run(chosen, { profile, latency }) {
  const waiting = [...chosen];
  const rowOf = new Map();
  async function work() {
    for (let one = waiting.shift(); one; one = waiting.shift()) {
      const { name, measure } = one;
      progress(name);
      const behaviour = { ...latency.behaviour, ...one.behaviour };
      rowOf.set(one, [name, ...(await withFleet({ name, profile, behaviour }, measure))]);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));

  print('## Quota');
  print(
    `One run of each case, on newly started servers. Quotas are in calls a second unless they say, and a call takes ` +
      `${latency.name}. Waits are the median and range of one-user queries during the large one.`,
  );
  for (const heads of new Set(chosen.map((one) => one.heads.join('|')))) {
    const rows = chosen.filter((one) => one.heads.join('|') === heads).map((one) => rowOf.get(one));
    printTable(['Case', ...heads.split('|')], rows);
  }
}
