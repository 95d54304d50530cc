#!/usr/bin/env node
import { createRequire } from 'node:module';
import { SetupError } from '../settings/setup-error.js';
import { HELP } from './help.js';

/** A command resolves when it is done, and sets `process.exitCode` if it found something wrong. */
const COMMANDS = new Map<string, () => Promise<{ run(args: string[]): Promise<void> }>>([
  ['demo', () => import('./demo.js')],
  ['serve', () => import('./serve.js')],
  ['check', () => import('./check.js')],
  ['report', () => import('./report.js')],
  ['schema', () => import('./schema.js')],
  ['sandbox', () => import('./sandbox.js')],
]);

/** When a reader such as `head` has gone, the command finishes without output, so that its status is still true. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}

async function main([name, ...args]: string[]): Promise<void> {
  // These deal with every failure to write themselves.
  if (name !== 'serve' && name !== 'demo' && name !== 'report') process.stdout.on('error', ignoreClosedPipe);
  const has = (...flags: string[]): boolean => [name, ...args].some((word) => flags.includes(word ?? ''));
  if (name === undefined || name === 'help' || has('--help', '-h')) return console.log(HELP);
  if (has('--version', '-v'))
    return console.log(createRequire(import.meta.url)('../../package.json').version);
  const load = COMMANDS.get(name);
  if (!load)
    throw new SetupError(`"${name}" is not a command. Use one of ${[...COMMANDS.keys()].join(', ')}.`);
  await (await load()).run(args);
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  const { code, message, stack } = error as NodeJS.ErrnoException;
  if (error instanceof SetupError) console.error(message);
  else if (code?.startsWith('ERR_PARSE_ARGS')) console.error(`${message}\nSee securid-graphql --help.`);
  else console.error(stack);
  process.exitCode = 1;
}

// Exit even if something is still open, such as a sandbox whose service did not start.
// The delay lets output drain.
setTimeout(() => process.exit(), process.exitCode ? 100 : 2000).unref();
