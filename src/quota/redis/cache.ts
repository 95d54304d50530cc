import { createHash } from 'node:crypto';
import DataLoader from 'dataloader';
import type { Cache, Entry } from '../cache/cache.js';
import { createMemoryCache } from '../cache/memory-cache.js';
import type { RedisConnection } from './connection.js';

// Hashed, so that a list of keys is no list of people.
const redisKey = (key: string): string => `cache:${createHash('sha256').update(key).digest('base64url')}`;

/** Whatever is not in the form of an entry is a miss, never an answer. */
function parseEntry(text: string | null | undefined): Entry | undefined {
  try {
    const entry = JSON.parse(text ?? 'null');
    return typeof entry?.fetchedAt === 'number' && entry.value instanceof Object ? entry : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A cache in Redis that goes on from memory while Redis is out of use. Entries are dated on Redis's clock, so
 * replicas need not agree on the time, and each conversion errs towards older.
 */
export function createRedisCache({ client, clock, attempt, rejoinedAt }: RedisConnection): Cache {
  const memory = createMemoryCache();

  function fromRedis(text: string | null | undefined): Entry | undefined {
    const entry = parseEntry(text);
    // An entry from before an outage may have been replaced or dropped meanwhile, in memory only.
    if (!entry || entry.fetchedAt < rejoinedAt()) return undefined;
    // A date in the future is from another server's clock, before a failover.
    if (entry.fetchedAt - clock.max > performance.now()) return undefined;
    return { ...entry, fetchedAt: entry.fetchedAt - clock.max };
  }

  /** Likewise, what was kept in an earlier outage may since have been replaced in Redis. */
  async function fromMemory(key: string): Promise<Entry | undefined> {
    const entry = await memory.get(key);
    return entry && (rejoinedAt() === 0 || entry.fetchedAt + clock.min >= rejoinedAt()) ? entry : undefined;
  }

  const reads = new DataLoader(
    (keys: readonly string[]) =>
      attempt(
        async () => (await client.mget(keys.map(redisKey))).map(fromRedis),
        () => Promise.all(keys.map(fromMemory)),
      ),
    { cache: false },
  );

  return {
    get: (key) => reads.load(key),
    async set(key, entry, ttlMs) {
      const text = JSON.stringify({ ...entry, fetchedAt: entry.fetchedAt + clock.min });
      await attempt<unknown>(
        () => client.set(redisKey(key), text, 'PX', ttlMs),
        () => memory.set(key, entry, ttlMs),
      );
    },
    async delete(key) {
      memory.delete(key);
      await attempt(
        () => client.del(redisKey(key)),
        () => 0,
      );
    },
  };
}
