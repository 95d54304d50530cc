import { parseArgs } from 'node:util';

const PARTS = ['speed', 'quota', 'memory', 'limits', 'faults', 'desk', 'command'];

export const USAGE = `Usage: node bench/run.js [speed] [quota] [memory] [limits] [faults] [desk] [command] [options]

Runs the named parts, or all of them, and prints Markdown. A wrong answer ends it with status 1, and so
does a missing audit line or no recovery in the fault run. A missed target is marked in its table.

  --rounds <n>     measured rounds of each speed case (5)
  --seconds <n>    length of a speed round (3), the memory load (300), each load of limits (30) and of the fault run (300)
  --only <text>    only the cases with this in their name, such as "one user, cached"
  --latency <ms>   how long each call takes in the quota, desk and command parts (300 to 800, at random)
  --unguarded      runs the speed cases with no tokens and no audit log
  --profile <dir>  writes a CPU profile of the service for each case
  --chart <file>   writes the speed results as an SVG chart`;

function readNumber(flag, text, expected, isValid) {
  if (text === undefined) return undefined;
  if (isValid(Number(text))) return Number(text);
  throw new Error(`--${flag} must be ${expected}, not "${text}".`);
}

function readLatency(text) {
  const ms = readNumber(
    'latency',
    text,
    'a number from 0 to 5000',
    (number) => number >= 0 && number <= 5000,
  );
  if (ms === undefined) return { name: '300 to 800 ms', behaviour: { latencyMs: 300, maxLatencyMs: 800 } };
  return { name: `${ms} ms`, behaviour: { latencyMs: ms, maxLatencyMs: ms } };
}

export function readOptions(args) {
  const text = { type: 'string' };
  const help = { type: 'boolean', short: 'h' };
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      rounds: text,
      seconds: text,
      latency: text,
      only: text,
      profile: text,
      chart: text,
      unguarded: { type: 'boolean' },
      help,
    },
  });
  const unknown = positionals.find((name) => !PARTS.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not a part. Use ${PARTS.join(', ')}.`);
  const isRounds = (number) => Number.isInteger(number) && number >= 1 && number <= 100;
  const isSeconds = (number) => number >= 0.1 && number <= 3600;
  return {
    ...values,
    parts: PARTS.filter((name) => positionals.length === 0 || positionals.includes(name)),
    rounds: readNumber('rounds', values.rounds, 'a whole number from 1 to 100', isRounds),
    latency: readLatency(values.latency),
    seconds: readNumber('seconds', values.seconds, 'a number from 0.1 to 3600', isSeconds),
  };
}
