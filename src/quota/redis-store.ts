import { createHash } from 'node:crypto';
import { once } from 'node:events';
import DataLoader from 'dataloader';
import { Redis, type Result } from 'ioredis';
import type { Logger } from 'pino';
import { createMemoryStore } from './memory-store.js';
import { BOOK, REBUFF } from './redis-scripts.js';
import type { Store } from './store.js';

declare module 'ioredis' {
  interface RedisCommander<Context> {
    book(state: string, history: string, input: string): Result<string, Context>;
    rebuff(state: string, history: string, input: string): Result<string, Context>;
  }
}

/** Raise it whenever a stored value changes shape: releases then share nothing, and misread nothing. */
const VERSION = 'v1';
const SLOW_MS = 250;
const REJOIN_EVERY_MS = 1000;

export interface RedisStore extends Store {
  isUp(): boolean;
}

/** Node runs timers before it reads sockets. Looking once more keeps our own busy spell from being blamed on Redis. */
function unlessSlow<T>(command: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => setImmediate(() => reject(new Error('slow'))), SLOW_MS);
    command.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** A store in Redis that goes on from memory while Redis is down or slow, and rejoins by itself. */
export async function createRedisStore(url: string, tenant: string, log: Logger): Promise<RedisStore> {
  const memory = createMemoryStore();
  const redis = new Redis(url, {
    // The braces keep the two keys of a script in one slot, where a proxy shards the data.
    keyPrefix: `securid-graphql:${VERSION}:{${tenant}}:`,
    connectTimeout: 2000,
    socketTimeout: 2000,
    disconnectTimeout: SLOW_MS,
    retryStrategy: () => REJOIN_EVERY_MS,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    scripts: { book: { lua: BOOK, numberOfKeys: 2 }, rebuff: { lua: REBUFF, numberOfKeys: 2 } },
  });
  let up: boolean | undefined;

  function markDown(error: NodeJS.ErrnoException): void {
    // The error itself holds the failed command, which may be AUTH. Redis puts its own code first.
    const cause = error.code ?? /^[A-Z]{3,}\b/.exec(error.message)?.[0] ?? 'no answer in time';
    if (up !== false) log.warn({ cause }, 'Redis is unavailable; this replica goes on from memory');
    up = false;
  }

  /** A write, because a full or read-only Redis still answers a ping. */
  async function probe(): Promise<void> {
    try {
      await unlessSlow(redis.set('probe', '', 'PX', REJOIN_EVERY_MS));
      if (!up) log[up === false ? 'warn' : 'info']('Redis is available; sharing quota and cache through it');
      up = true;
    } catch (error) {
      markDown(error as Error);
    }
  }

  async function attempt<T>(command: () => Promise<T>, fallback: () => T | Promise<T>): Promise<T> {
    try {
      if (up) return await unlessSlow(command());
    } catch (error) {
      markDown(error as Error);
    }
    return fallback();
  }

  // Hashed, so that a list of keys is no list of people.
  const cacheKey = (key: string): string => `cache:${createHash('sha256').update(key).digest('base64url')}`;

  async function readMany(keys: readonly string[]): Promise<unknown[]> {
    const texts = await attempt<(string | null)[] | undefined>(
      () => redis.mget(keys.map(cacheKey)),
      () => undefined,
    );
    return keys.map((key, index) => (texts ? unwrap(key, texts[index]) : memory.get(key)));
  }
  const reads = new DataLoader(readMany, { cache: false });

  redis.on('error', markDown);
  await once(redis, 'ready', { signal: AbortSignal.timeout(1000) }).then(probe, markDown);
  const prober = setInterval(probe, REJOIN_EVERY_MS).unref();

  return {
    isUp: () => up === true,
    get: (key) => reads.load(key),
    set: (key, value, ttlMs) =>
      attempt(
        async () => void (await redis.set(cacheKey(key), JSON.stringify({ key, value }), 'PX', ttlMs)),
        () => memory.set(key, value, ttlMs),
      ),
    async delete(key) {
      await memory.delete(key);
      await attempt(
        () => redis.del(cacheKey(key)),
        () => 0,
      );
    },
    book: (booking) =>
      attempt(
        async () => JSON.parse(await redis.book('pace', 'calls', JSON.stringify(booking))),
        () => memory.book(booking),
      ),
    rebuff: (rebuff) =>
      attempt(
        async () => JSON.parse(await redis.rebuff('pace', 'calls', JSON.stringify(rebuff))),
        () => memory.rebuff(rebuff),
      ),
    close() {
      clearInterval(prober);
      up = false;
      redis.disconnect();
    },
  };
}

/** Whatever is not our own entry for this key is a miss, never an answer. */
function unwrap(key: string, text: string | null | undefined): unknown {
  try {
    const entry = JSON.parse(text ?? 'null');
    return entry?.key === key && entry.value instanceof Object ? entry.value : undefined;
  } catch {
    return undefined;
  }
}
