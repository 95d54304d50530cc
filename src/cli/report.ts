import { parseArgs } from 'node:util';
import { describeList } from '../files/describe.js';
import { toCsv } from '../report/csv.js';
import { countPeople, peopleIn } from '../report/person.js';
import { countIncomplete } from '../report/row.js';
import { setV8Flags } from '../server/tunings/v8-flags.js';
import { type Env, loadEnv } from '../settings/env.js';
import { readSettings, type Settings } from '../settings/index.js';
import { findNearMisses } from '../settings/near-misses.js';
import { SetupError } from '../settings/setup-error.js';
import { createLogs } from './log.js';
import { stopSignal } from './process.js';
import { askRsa } from './report/ask-rsa.js';
import { readList } from './report/input.js';
import { prepareOutput } from './report/output.js';
import { describeEnd } from './report/summary.js';
import { print } from './report/terminal.js';

const FLAGS = {
  column: { type: 'string' },
  sheet: { type: 'string' },
  'header-row': { type: 'string' },
  encoding: { type: 'string' },
  output: { type: 'string' },
} as const;

/** The other settings are about the service's callers, pages and ports. A `.env` that has them may serve both. */
const USED = /^(RSA_|REDIS_URL$|LOG_LEVEL$|(CACHE|LOOKUP)_TTL_|(HTTPS|NO)_PROXY$|NODE_)/i;

const SOME_VALUE_UNKNOWN = 2;

function settingsIn(env: Env): Settings {
  const used = Object.fromEntries(Object.entries(env).filter(([name]) => USED.test(name)));
  // The audit line has names, so it is written only when it is asked for.
  return readSettings({ LOG_LEVEL: 'warn', ...used }, { authOptional: true });
}

export async function run(args: string[]): Promise<void> {
  setV8Flags();
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const [path, ...others] = positionals;
  if (path === undefined || others.length > 0)
    throw new SetupError(
      'report takes one file of people, or - for standard input. See securid-graphql --help.',
    );
  const env = loadEnv();
  for (const warning of findNearMisses(env)) print(warning);
  const settings = settingsIn(env);
  const write = await prepareOutput(values.output, path);
  const list = await readList(path, values);
  for (const line of describeList(list, countPeople(list))) print(line);

  const people = peopleIn(list);
  const logs = await createLogs(settings.logLevel, process.stderr);
  try {
    const ending = await askRsa(people, settings, logs, stopSignal());
    await write(toCsv(list, people, true));
    for (const line of describeEnd(people, ending)) print(line);
    if (countIncomplete(people) > 0) process.exitCode = SOME_VALUE_UNKNOWN;
  } finally {
    await logs.close();
  }
}
