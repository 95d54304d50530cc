import { setTimeout as sleep } from 'node:timers/promises';
import { WrongAnswer } from '../harness/check.js';
import { withFleet } from '../harness/fleet.js';
import { listOf, median, ratio, spread, verdict, whole } from '../report/figures.js';
import { print, printTable, progress } from '../report/print.js';
import { askForNewUsers } from './memory-load.js';

const MAX_MB = 400;
/** Flat means that the last fifth of the run is within this of the second. The first fills the cache. */
const MAX_GROWTH = 1.1;
const SAMPLE_EVERY_MS = 100;

export const cases = [{ name: 'new ids and faults' }];

/** Resident megabytes over each fifth of the time, which by default is a minute. */
async function watch(server, seconds) {
  const startedAt = performance.now();
  const fifths = [];
  for (let fifth = 1; fifth <= 5; fifth++) {
    const samples = [];
    do {
      samples.push((await server.ask('residentBytes')) / 1e6);
      await sleep(SAMPLE_EVERY_MS);
    } while (performance.now() - startedAt < (seconds * 1000 * fifth) / 5);
    fifths.push(samples);
  }
  return fifths;
}

function printResults(seconds, fifths, counts, calls) {
  const peak = Math.max(...fifths.map((samples) => Math.max(...samples)));
  const growth = median(fifths[4]) / median(fifths[1]);
  const { answered = 0, ...errors } = counts.outcomes;
  print('## Memory');
  print(`${seconds} s of load on the default settings, with ever new ids and injected faults.`);
  printTable(
    ['Seconds', ...fifths.map((_, fifth) => `${(seconds * fifth) / 5}–${(seconds * (fifth + 1)) / 5}`)],
    [['Resident MB, median and range', ...fifths.map((samples) => spread(samples, whole))]],
  );
  printTable(
    ['Measure', 'Result', 'Target'],
    [
      ['Peak resident MB', whole(peak), `under ${MAX_MB}: ${verdict(peak < MAX_MB)}`],
      ['Last fifth ÷ second', ratio(growth), `flat, at most ${MAX_GROWTH}: ${verdict(growth <= MAX_GROWTH)}`],
      ['Wrong answers', whole(counts.wrong), `none: ${verdict(counts.wrong === 0)}`],
      ['Requests', whole(counts.requests), '–'],
      ['Callers who hung up', whole(counts.hungUp), '–'],
      ['Users asked for', whole(counts.users), '–'],
      ['Right lists', whole(answered), '–'],
      ['Nulls with a code', listOf(errors), '–'],
      ['Calls to RSA', whole(calls.total), '–'],
      ['Faults injected', listOf(calls.faults), '–'],
    ],
  );
}

export async function run([{ name }], { seconds = 300, profile }) {
  progress(`${name}, for ${seconds} s`);
  await withFleet({ name, profile, behaviour: { latencyMs: 5, faults: 'mixed' } }, async (fleet) => {
    const server = await fleet.ours({});
    const [fifths, counts] = await Promise.all([watch(server, seconds), askForNewUsers(server, seconds)]);
    printResults(seconds, fifths, counts, await fleet.calls());
    if (counts.firstWrong) throw counts.firstWrong;
    // Null is always allowed here, so a service that failed everything would otherwise pass.
    if (!(counts.outcomes.answered > counts.users / 2)) {
      throw new WrongAnswer('Expected a list for most users, as most calls had no fault.');
    }
  });
}
