import { runProgram } from './program.js';

/** redis-server on this loopback port, once it accepts connections. A replica or a cluster node writes to `folder`. */
export async function runRedis(port, folder, { args = [], configFile } = {}) {
  const usual = ['--port', String(port), '--bind', '127.0.0.1', '--save', '', '--dir', folder];
  const redis = runProgram('redis-server', [...(configFile ? [configFile] : []), ...usual, ...args]);
  await redis.printed(/Ready to accept connections|Sentinel ID is/);
  return redis;
}
