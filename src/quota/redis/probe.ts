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
 * ping. Before joining it tries every command, so that a user who lacks a permission stays out.
 */
export async function probe(client: Redis, clock: ClockOffset, joining: boolean): Promise<number> {
  const [time] = await Promise.all([
    readClock(client, clock),
    // ioredis would go on in database 0 when it may not select another.
    joining && client.options.db ? client.select(client.options.db) : undefined,
    client.set('probe', '', 'PX', 1000),
    ...(joining ? COMMANDS.map(([name, ...args]) => client.call(name, args)) : []),
  ]).catch(async (error: Error) => {
    // A Sentinel knows none of these commands, and says only that.
    const [role] = /^ERR unknown command/.test(error.message) ? await client.role().catch(() => []) : [];
    throw role === 'sentinel' ? Object.assign(error, { code: 'SENTINEL' }) : error;
  });
  return time;
}

/** In our own words, since the error holds the failed command, which may have the password in it. */
export function describeFault({ code, message }: NodeJS.ErrnoException): string {
  // Redis starts its errors with a code.
  const cause = (typeof code === 'string' ? code : undefined) ?? /^[A-Z]{3,}\b/.exec(message)?.[0];
  if (cause === 'SENTINEL')
    return 'it is a Redis Sentinel. Point REDIS_URL at the primary, or at an address that always leads to it';
  if (/^(MOVED|ASK|CLUSTERDOWN|CROSSSLOT)\b|^ERR .*cluster mode/.test(message))
    return 'it is a node of a Redis Cluster. Point REDIS_URL at a primary with cluster mode off, or at a proxy in front of the cluster';
  if (cause === 'NOPERM') {
    const command = /'([a-z|]+)' command/.exec(message)?.[1];
    if (!command) return 'NOPERM: the Redis user may not use our keys. Add ~securid-graphql:* to its ACL';
    const what = command.startsWith('eval') ? 'scripts (EVAL and EVALSHA)' : command.toUpperCase();
    return `NOPERM: the Redis user may not run ${what}. Add +${command} to its ACL`;
  }
  if (cause === 'WRONGPASS' || cause === 'NOAUTH')
    return `${cause}: the user name or password in REDIS_URL is wrong or missing. A % in it is written %25`;
  return cause ?? (message === 'closed' ? 'the connection closed' : 'no answer in time');
}
