import { createHash } from 'node:crypto';
import type { Redis } from 'ioredis';

/**
 * Proxies such as Envoy and twemproxy choose a server by a command's key. So a script is always given one, and the time
 * comes from a script: twemproxy refuses TIME itself. Each version of Redis words a script's lack of rights differently.
 */
const READ_TIME = `local time = redis.pcall('TIME')
return time.err and redis.error_reply("NOPERM for the 'time' command") or time`;

/** Each other command that the cache and the store's scripts use, on keys of the probe's own. */
const COMMANDS: [name: string, ...args: (string | number)[]][] = [
  ['evalsha', createHash('sha1').update(READ_TIME).digest('hex'), 1, 'probe'],
  ['get', 'probe'],
  ['mget', 'probe'],
  ['zadd', 'probe:calls', 0, 0],
  ['pexpire', 'probe:calls', 1000],
  ['zrange', 'probe:calls', 0, 0],
  ['zremrangebyscore', 'probe:calls', 0, 0],
];

/** Redis's clock less `performance.now()` lies between these bounds, in milliseconds. */
export interface ClockOffset {
  min: number;
  max: number;
}

/** Each reading narrows the bounds. One that lies outside them shows that a clock has moved, and replaces them. */
async function readClock(client: Redis, clock: ClockOffset): Promise<number> {
  const askedAt = performance.now();
  const [seconds, microseconds] = (await client.eval(READ_TIME, 1, 'probe')) as string[];
  const time = Number(seconds) * 1000 + Number(microseconds) / 1000;
  const [min, max] = [time - performance.now(), time - askedAt];
  const moved = min > clock.max || max < clock.min;
  clock.min = moved ? min : Math.max(clock.min, min);
  clock.max = moved ? max : Math.min(clock.max, max);
  return time;
}

/**
 * Fails unless Redis can be used, and gives its time. It writes, because a full or read-only Redis still answers a
 * ping. `isJoining` means that Redis is not in use yet. Every command is then tried, to find a missing permission.
 */
export async function probe(client: Redis, clock: ClockOffset, isJoining: boolean): Promise<number> {
  const [time] = await Promise.all([
    readClock(client, clock),
    // ioredis would go on in database 0 when it may not select another.
    isJoining && client.options.db ? client.select(client.options.db) : undefined,
    client.set('probe', '', 'PX', 1000),
    ...(isJoining ? COMMANDS.map(([name, ...args]) => client.call(name, args)) : []),
  ]).catch(async (error: Error) => {
    // A Sentinel knows none of these commands, and says only that.
    const [role] = /^ERR unknown command/.test(error.message) ? await client.role().catch(() => []) : [];
    throw role === 'sentinel' ? Object.assign(error, { code: 'SENTINEL' }) : error;
  });
  return time;
}
