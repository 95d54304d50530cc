import { spawn } from 'node:child_process';
import { once } from 'node:events';

const running = new Set();
// SIGKILL, since no other signal ends a program that has been frozen.
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

/** Starts a program, and keeps what it prints. It runs until `stop`, or until this process exits. */
export function runProgram(command, args, options) {
  const child = spawn(command, args, options);
  const streams = [child.stdout, child.stderr];
  let output = '';
  for (const stream of streams) {
    stream.setEncoding('utf8').on('data', (chunk) => {
      output += chunk;
    });
  }
  running.add(child);
  const exited = once(child, 'close')
    .then(([status]) => ({ status, output }))
    .finally(() => running.delete(child));

  /** The first match in its output, once that is printed. Fails if the program ends first. */
  function printed(pattern) {
    return new Promise((resolve, reject) => {
      function look() {
        if (!pattern.test(output)) return;
        for (const stream of streams) stream.off('data', look);
        resolve(pattern.exec(output)[0]);
      }
      for (const stream of streams) stream.on('data', look);
      look();
      exited.then(() => reject(new Error(`It ended without printing ${pattern}:\n${output}`)), reject);
    });
  }

  async function stop() {
    child.kill('SIGKILL');
    await exited;
  }

  return { child, exited, printed, stop, output: () => output };
}
