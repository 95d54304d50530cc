import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { runRedis } from '../servers/redis.js';
import { tempDir } from './files.js';

/** A real redis-server on this loopback port, until the test ends. Gives its process. */
export async function startRedis(port, args = [], configFile = undefined) {
  const { child, stop } = await runRedis(port, tempDir(), { args, configFile });
  onTestFinished(stop);
  return child;
}

export function connectToRedis(port) {
  const client = new Redis(port, '127.0.0.1');
  onTestFinished(() => client.disconnect());
  return client;
}
