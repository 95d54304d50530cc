import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/** Starts a redis-server that ends with this process, and gives it once it accepts connections. */
export function startRedis(port, args = []) {
  const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...args]);
  // No other signal ends one that is frozen.
  process.on('exit', () => redis.kill('SIGKILL'));
  return new Promise((resolve, reject) => {
    redis.on('close', () => reject(new Error('redis-server ended before it was ready.')));
    createInterface(redis.stdout).on('line', (line) => {
      console.log(line);
      if (/ready to accept connections/i.test(line)) resolve(redis);
    });
  });
}

// Left to itself, a signal would end this process without its exit handlers.
for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => process.exit(0));
