import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runProgram } from '../servers/program.js';
import { ROOT, tempDir } from './files.js';

export const CLI = join(ROOT, 'dist/cli/main.js');

/** Runs a program until the test ends. */
export function startProgram(command, args, options) {
  const program = runProgram(command, args, options);
  onTestFinished(program.stop);
  return program;
}

/** Runs Node with these arguments until the test ends, with no settings but `env`, by default in an empty folder. */
export function startNode(args, { env = {}, cwd = tempDir() } = {}) {
  const { PATH, NODE_COMPILE_CACHE } = process.env;
  return startProgram(process.execPath, args, { cwd, env: { PATH, NODE_COMPILE_CACHE, ...env } });
}

/** Runs the built command to its end. */
export const runCommand = (args, options) => startNode([CLI, ...args], options).exited;

/** Starts the built `demo` or `serve` on a free port. */
export async function startCommand(command, { env, cwd, cli = CLI, nodeArgs = [] } = {}) {
  const running = startNode([...nodeArgs, cli, command], { cwd, env: { PORT: '0', ...env } });
  return { ...running, url: await running.printed(/http:\/\/127\.0\.0\.1:\d+\/graphql/) };
}
