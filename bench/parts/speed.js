import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { withFleet } from '../harness/fleet.js';
import { drawChart } from '../report/chart.js';
import { median, rate, ratio, spread, verdict } from '../report/figures.js';
import { print, printTable, progress } from '../report/print.js';
import { runRounds } from './speed-rounds.js';

const MAX_GROWTH = 12;
const SERVERS = ['ours', 'mercurius', 'apollo', 'relay'];

/** `floor` is the least that ours ÷ Mercurius's should be as deployed, and `unguardedFloor` ours ÷ Apollo's without. */
export const cases = [
  { name: 'one user, cached', size: 1, cached: true, floor: 0.6, unguardedFloor: 1.3 },
  { name: 'one user, uncached', size: 1, cached: false, floor: 0.4, unguardedFloor: 0.8 },
  { name: '100 entities, cached', size: 100, cached: true, floor: 0.8, unguardedFloor: 5 },
  { name: '100 entities, uncached', size: 100, cached: false, floor: 0.4, unguardedFloor: 0.8 },
];

/** Round by round, so that a slow spell of the machine falls on both sides. */
const divide = (rates, others) => rates.map((value, round) => value / others[round]);

function measure({ name, size, cached }, { rounds, seconds, profile, unguarded }) {
  // Nothing expires during a case, so a cached round is all hits.
  const env = { CACHE_TTL_SECONDS: cached ? '3600' : '0' };
  return withFleet({ name, profile, unguarded }, async (fleet) => {
    const contenders = [];
    for (const key of SERVERS) {
      contenders.push({ key, size, server: await fleet[key](env) });
    }
    if (size === 100) {
      const server = await fleet.ours(env, name.replace('100', '1000'));
      contenders.push({ key: 'tenfold', size: 1000, server });
    }
    return runRounds(fleet, contenders, { cached, rounds, seconds });
  });
}

function printResults(results, unguarded) {
  printTable(
    ['Case', 'Ours', 'Mercurius', 'Apollo', 'Bare relay', 'Ours ÷ Mercurius', 'Ours ÷ Apollo', 'Target'],
    results.map(({ name, rates, leads, floor, unguardedFloor }) => {
      const [peer, least] = unguarded ? ['apollo', unguardedFloor] : ['mercurius', floor];
      return [
        name,
        ...SERVERS.map((key) => spread(rates[key], rate)),
        ...[leads.mercurius, leads.apollo].map((values) => spread(values, ratio)),
        `at least ${least} of ${peer}: ${verdict(median(leads[peer]) >= least)}`,
      ];
    }),
  );
  printTable(
    ['Ours', '100 entities, ms of CPU', '1,000 entities, ms of CPU', '1,000 ÷ 100', 'Target'],
    results
      .filter(({ rates }) => rates.tenfold)
      .map(({ cached, rates }) => {
        const growth = divide(rates.ours, rates.tenfold);
        return [
          cached ? 'cached' : 'uncached',
          ...[rates.ours, rates.tenfold].map((values) => ratio(1000 / median(values))),
          spread(growth, ratio),
          `at most ${MAX_GROWTH}: ${verdict(median(growth) <= MAX_GROWTH)}`,
        ];
      }),
  );
}

export async function run(chosen, { rounds = 5, seconds = 3, profile, chart, unguarded }) {
  const results = [];
  for (const one of chosen) {
    progress(one.name);
    const rates = await measure(one, { rounds, seconds, profile, unguarded });
    const leads = {
      mercurius: divide(rates.ours, rates.mercurius),
      apollo: divide(rates.ours, rates.apollo),
    };
    results.push({ ...one, rates, leads });
  }
  print(unguarded ? '## Speed, with no tokens and no audit log' : '## Speed');
  print(`Requests per second of server CPU: the median and range of ${rounds} rounds of ${seconds} s.`);
  printResults(results, unguarded);
  if (chart) {
    await mkdir(dirname(chart), { recursive: true });
    await writeFile(chart, drawChart(results));
  }
}
