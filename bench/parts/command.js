// The report command, from its start to its exit, with the audit log on.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { withFleet } from '../harness/fleet.js';
import { addresses, CALLS_EACH, checkReport } from '../harness/report.js';
import { ratio, whole } from '../report/figures.js';
import { print, printTable, progress } from '../report/print.js';

const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.error('Peak kB:', process.resourceUsage().maxRSS))`;
const KEPT_OUTPUT = 2000;

/** Runs a report on so many people, of whom RSA keeps `failing` some, and checks its rows and its status. */
async function runReport(sandbox, people, failing = 0) {
  const env = { RSA_KEY: await sandbox.ask('keyFile'), LOG_LEVEL: 'info' };
  const startedAt = performance.now();
  // The project's .env must not reach it.
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  const child = spawn(process.execPath, ['--import', PRINT_PEAK, CLI, 'report', '-'], { cwd, env });
  let output = '';
  child.stderr.on('data', (chunk) => {
    output = (output + chunk).slice(-KEPT_OUTPUT);
  });
  child.stdin.end(addresses(people).join('\n'));
  const [csv, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  const seconds = (performance.now() - startedAt) / 1000;
  if (status !== (failing > 0 ? 2 : 0))
    throw new Error(`The command ended with status ${status}:\n${output}`);
  checkReport(csv, people, failing);
  return { seconds, megabytes: Number(/Peak kB: (\d+)/.exec(output)[1]) / 1024 };
}

const underQuota = (name, { people = 2000, quota = 40, plan, failing, limit }) => ({
  name,
  behaviourAt: (latency) => ({ ...latency.behaviour, quota, faults: plan }),
  target: `${limit} × calls ÷ quota`,
  async measure({ sandbox, calls }) {
    const { seconds } = await runReport(sandbox, people, failing);
    const { total, refused } = await calls();
    const times = seconds / ((people * CALLS_EACH) / quota);
    return {
      result: `${seconds.toFixed(1)} s, ${ratio(times)} ×, with ${whole(total)} calls, of which ${whole(refused)} got 429`,
      isMet: times <= limit,
    };
  },
});

const largest = (name) => ({
  name,
  behaviourAt: () => ({}),
  target: '12 × and 500 MB',
  async measure({ sandbox }) {
    const small = await runReport(sandbox, 10_000);
    const large = await runReport(sandbox, 100_000);
    const times = large.seconds / small.seconds;
    return {
      result: `10,000 rows in ${small.seconds.toFixed(1)} s, 100,000 in ${large.seconds.toFixed(1)} s, ${times.toFixed(1)} ×, and ${whole(large.megabytes)} MB`,
      isMet: times <= 12 && large.megabytes < 500,
    };
  },
});

export const cases = [
  underQuota('command: 2,000 people, quota of 40 not given', { limit: 1.25 }),
  underQuota('command: 2,000 people, 5% always hang', { plan: 'someUsersHang', failing: 100, limit: 2 }),
  largest('command: 100,000 rows, no quota or delay'),
];

export async function run(chosen, { latency }) {
  const rows = [];
  for (const { name, behaviourAt, target, measure } of chosen) {
    progress(name);
    const { result, isMet } = await withFleet(
      { name, unguarded: true, behaviour: behaviourAt(latency) },
      measure,
    );
    rows.push([name, result, isMet ? target : `**missed:** ${target}`]);
  }
  print('## The report command');
  print(`One run of each case. Under a quota, which is in calls a second, a call takes ${latency.name}.`);
  printTable(['Case', 'Result', 'Target'], rows);
}
