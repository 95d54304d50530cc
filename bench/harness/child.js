import { fork } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const PROBE = new URL('probe.js', import.meta.url).href;
const PATIENCE_MS = 30_000;
const KEPT_OUTPUT = 2000;

/** Runs a script under the probe. `port` resolves once it listens. `onLine` gets its standard output. */
export function startChild(script, { args = [], nodeFlags = [], env = {}, onLine }) {
  const child = fork(script, args, {
    // Neither the shell's settings for the service nor the project's .env may reach a server.
    cwd: fileURLToPath(new URL('.', import.meta.url)),
    env: { PATH: process.env.PATH, NODE_OPTIONS: process.env.NODE_OPTIONS, NODE_ENV: 'production', ...env },
    execArgv: ['--import', PROBE, ...nodeFlags],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  const waiting = new Map();
  let asked = 0;
  let output = '';
  let ending;

  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-KEPT_OUTPUT);
    });
  }
  if (onLine) createInterface(child.stdout).on('line', onLine);
  child.on('message', ({ id = 'port', port, value = port }) => waiting.get(id)?.(undefined, value));
  // A question that cannot be sent fails when the process closes, with its last words.
  child.on('error', () => {});
  const closed = new Promise((resolve) => {
    child.on('close', (code, signal) => {
      ending = new Error(`${fileURLToPath(script)} ended with ${signal ?? `status ${code}`}:\n${output}`);
      for (const settle of waiting.values()) settle(ending);
      resolve();
    });
  });

  function waitFor(id) {
    if (ending) return Promise.reject(ending);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => settle(new Error(`${fileURLToPath(script)} is silent.`)), PATIENCE_MS);
      function settle(error, value) {
        clearTimeout(timer);
        waiting.delete(id);
        if (error) reject(error);
        else resolve(value);
      }
      waiting.set(id, settle);
    });
  }

  return {
    port: waitFor('port'),
    ask(question, argument) {
      child.send({ id: ++asked, question, argument });
      return waitFor(asked);
    },
    async stop() {
      child.kill('SIGTERM');
      const timer = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS);
      await closed;
      clearTimeout(timer);
    },
  };
}
