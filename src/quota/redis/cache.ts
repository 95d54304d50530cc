import { createHash } from 'node:crypto';
import DataLoader from 'dataloader';
import type { Cache, Entry } from '../cache/cache.js';
import { createMemoryCache } from '../cache/memory-cache.js';
import type { RedisConnection } from './connection.js';

// Hashed, so that a list of keys is no list of people.
const redisKey = (key: string): string => `cache:${createHash('sha256').update(key).digest('base64url')}`;

// An entry's text starts with its date. One that is dated in the future is from another server's clock, and is overwritten.
const SET_UNLESS_OLDER = `
local function dateOf(text) return tonumber(string.match(text or '', '^{"fetchedAt":([%d.]+),')) or 0 end
local time = redis.call('TIME')
local held = dateOf(redis.call('GET', KEYS[1]))
if held > dateOf(ARGV[1]) and held <= time[1] * 1000 + time[2] / 1000 then return 0 end
return redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])`;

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
  client.defineCommand('setUnlessOlder', { lua: SET_UNLESS_OLDER, numberOfKeys: 1 });
  const setUnlessOlder = Reflect.get(client, 'setUnlessOlder').bind(client);

  function fromRedis(text: string | null | undefined): Entry | undefined {
    const entry = parseEntry(text);
    // An entry from before an outage may have been replaced or dropped meanwhile, in memory only.
    if (!entry || entry.fetchedAt < rejoinedAt()) return undefined;
    // A date in the future is from another server's clock, before a failover.
    if (entry.fetchedAt - clock.max > performance.now()) return undefined;
    return { ...entry, fetchedAt: entry.fetchedAt - clock.max };
  }

  /** What was kept in memory during an earlier outage may since have been replaced in Redis. */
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
      const text = JSON.stringify({
        fetchedAt: entry.fetchedAt + clock.min,
        key: entry.key,
        value: entry.value,
      });
      await attempt<unknown>(
        () => setUnlessOlder(redisKey(key), text, ttlMs),
        () => memory.set(key, entry, ttlMs),
      );
    },
  };
}
