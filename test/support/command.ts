import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT, tempDir } from './files.js';

export const CLI = join(ROOT, 'dist/cli/main.js');

/** Runs Node with these arguments until the test ends, with no settings but `env`, by default in an empty folder. */
export function startNode(args, { env = {}, cwd = tempDir() } = {}) {
  const { PATH, NODE_COMPILE_CACHE } = process.env;
  const child = spawn(process.execPath, args, { cwd, env: { PATH, NODE_COMPILE_CACHE, ...env } });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (chunk) => {
      output += chunk;
    });
  }
  const exited = once(child, 'close').then(([status]) => ({ status, output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });

  /** The first match in its output, once that is printed. Fails if the process ends first. */
  function printed(pattern) {
    return new Promise((resolve, reject) => {
      function look() {
        if (!pattern.test(output)) return;
        for (const stream of [child.stdout, child.stderr]) stream.off('data', look);
        resolve(pattern.exec(output)[0]);
      }
      for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
      look();
      exited.then(() => reject(new Error(`It ended without printing ${pattern}:\n${output}`)));
    });
  }
  return { child, exited, printed, output: () => output };
}

/** Runs the built command to its end. */
export const runCommand = (args, options) => startNode([CLI, ...args], options).exited;

/** Starts the built `demo` or `serve` on a free port. */
export async function startCommand(command, { env, cwd, cli = CLI, nodeArgs = [] } = {}) {
  const running = startNode([...nodeArgs, cli, command], { cwd, env: { PORT: '0', ...env } });
  return { ...running, url: await running.printed(/http:\/\/127\.0\.0\.1:\d+\/graphql/) };
}
