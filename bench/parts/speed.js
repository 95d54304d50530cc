import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { withFleet } from '../harness/fleet.js';
import { drawChart } from '../report/chart.js';
import { median, rate, ratio, spread, verdict } from '../report/figures.js';
import { print, printTable, progress } from '../report/print.js';
import { runRounds } from './speed-rounds.js';

const MAX_GROWTH = 12;

export const cases = [
  { name: 'one user, cached', size: 1, cached: true, floor: 1.3, aim: 3 },
  { name: 'one user, uncached', size: 1, cached: false, floor: 0.8, aim: 1 },
  { name: '100 entities, cached', size: 100, cached: true, floor: 5, aim: 10 },
  { name: '100 entities, uncached', size: 100, cached: false, floor: 0.8, aim: 1 },
];

/** Round by round, so that a slow spell of the machine falls on both sides. */
const divide = (rates, others) => rates.map((value, round) => value / others[round]);

function measure({ name, size, cached }, { rounds, seconds, profile }) {
  // Nothing expires during a case, so a cached round is all hits.
  const env = { CACHE_TTL_SECONDS: cached ? '3600' : '0' };
  return withFleet({ name, profile }, async (fleet) => {
    const contenders = [];
    for (const key of ['ours', 'apollo', 'relay']) {
      contenders.push({ key, size, server: await fleet[key](env) });
    }
    if (size === 100) {
      const server = await fleet.ours(env, name.replace('100', '1000'));
      contenders.push({ key: 'tenfold', size: 1000, server });
    }
    return runRounds(fleet, contenders, { cached, rounds, seconds });
  });
}

function printResults(results) {
  printTable(
    ['Case', 'Ours', 'Apollo', 'Bare relay', 'Ours ÷ Apollo', 'Target', 'Aim'],
    results.map(({ name, rates, lead, floor, aim }) => [
      name,
      ...[rates.ours, rates.apollo, rates.relay].map((values) => spread(values, rate)),
      spread(lead, ratio),
      `at least ${floor}: ${verdict(median(lead) >= floor)}`,
      `${aim}: ${median(lead) >= aim ? 'reached' : 'not reached'}`,
    ]),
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

export async function run(chosen, { rounds = 5, seconds = 3, profile, chart }) {
  const results = [];
  for (const one of chosen) {
    progress(one.name);
    const rates = await measure(one, { rounds, seconds, profile });
    results.push({ ...one, rates, lead: divide(rates.ours, rates.apollo) });
  }
  print('## Speed');
  print(`Requests per second of server CPU: the median and range of ${rounds} rounds of ${seconds} s.`);
  printResults(results);
  if (chart) {
    await mkdir(dirname(chart), { recursive: true });
    await writeFile(chart, drawChart(results));
  }
}
