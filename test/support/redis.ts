import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { tempDir } from './files.js';

/** A real redis-server on this loopback port, until the test ends. */
export async function startRedis(port, extraArgs = [], ...configFile) {
  const args = ['--port', String(port), '--bind', '127.0.0.1', '--save', '', '--dir', tempDir()];
  const server = spawn('redis-server', [...configFile, ...args, ...extraArgs]);
  await once(server, 'spawn');
  onTestFinished(() => server.kill('SIGKILL'));
  let output = '';
  server.stdout.on('data', (chunk) => {
    output += chunk;
  });
  await expect.poll(() => output).toMatch(/Ready to accept connections|Sentinel ID is/);
  return server;
}

export function connectToRedis(port) {
  const client = new Redis(port, '127.0.0.1');
  onTestFinished(() => client.disconnect());
  return client;
}
