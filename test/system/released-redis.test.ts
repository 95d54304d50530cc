import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { startRecordedRsa } from '../release/cached-user.js';
import { released, typesOf } from '../release/released.js';
import { startCommand } from '../support/command.js';
import { ask, codes, freePort } from '../support/http.js';
import { connectToRedis, startRedis } from '../support/redis.js';

const { query, data } = released('cached-user.json');
const LIFE_MS = 600_000;

async function setUp() {
  const port = await freePort();
  const [rsa] = await Promise.all([startRecordedRsa(), startRedis(port)]);
  const redis = connectToRedis(port);
  const { tenantText } = released('redis.json', { origin: rsa.origin });
  const digest = createHash('sha256').update(tenantText).digest('hex').slice(0, 12);
  const stored = released('redis.json', { host: new URL(rsa.origin).host, digest });
  const env = {
    RSA_KEY: rsa.keyFile,
    AUTH: 'none',
    REDIS_URL: `redis://127.0.0.1:${port}`,
    CACHE_TTL_SECONDS: '600',
    RSA_MAX_RPS: '100',
  };
  const { url } = await startCommand('serve', { env });
  await expect
    .poll(async () => (await fetch(new URL('/metrics', url))).text())
    .toContain('securid_redis_up 1');

  /** Makes the service write every kind of entry. */
  async function write() {
    expect((await ask(url, query, { headers: { 'cache-control': 'no-cache' } })).data).toEqual(data);
    expect(codes(await ask(url, '{ user(id: "busy") { authenticators { id } } }'))).toEqual(['RATE_LIMITED']);
  }
  const releasedKeys = async () => (await redis.keys(`${stored.prefix}*`)).sort();
  const hasNewPrefix = async () => (await redis.keys('*')).some((key) => !key.startsWith(stored.prefix));
  return { rsa, redis, stored, url, write, releasedKeys, hasNewPrefix };
}

/** Stores the released entries, with their times moved so that they have just been written. */
async function seed(redis, { cache, pace, calls, takenAt }) {
  const moved = (time) => time + Date.now() - takenAt;
  for (const { key, text } of cache) await redis.set(key, text, 'PX', LIFE_MS);
  const { nextAt, pausedUntil, lesson } = pace.value;
  const times = {
    nextAt: moved(nextAt),
    pausedUntil: moved(pausedUntil),
    lesson: { ...lesson, id: moved(lesson.id) },
  };
  await redis.set(pace.key, JSON.stringify({ ...pace.value, ...times }), 'PX', LIFE_MS);
  for (const [member, time] of Object.entries(calls.value)) await redis.zadd(calls.key, moved(time), member);
  await redis.pexpire(calls.key, LIFE_MS);
}

test('beside released entries the service answers rightly, and either reads them or leaves them untouched', async () => {
  const { rsa, redis, stored, url, write, releasedKeys, hasNewPrefix } = await setUp();
  const snapshot = async () =>
    Promise.all(
      (await releasedKeys()).map(async (key) => [
        key,
        await redis.dumpBuffer(key),
        await redis.pexpiretime(key),
      ]),
    );
  await seed(redis, stored);
  const before = await snapshot();

  expect((await ask(url, query)).data).toEqual(data);
  const calls = rsa.calls.length;
  await write();
  if (await hasNewPrefix()) expect(await snapshot()).toEqual(before);
  else expect(calls).toBe(0);
});

test('what the service writes under the released prefix is in the released form', async () => {
  const { redis, stored, write, releasedKeys, hasNewPrefix } = await setUp();
  const { cache, pace, calls, probe } = stored;
  await write();
  const keys = await releasedKeys();
  if (await hasNewPrefix()) return expect(keys).toEqual([]);

  expect(keys.filter((key) => key !== probe)).toEqual([...cache, pace, calls].map(({ key }) => key).sort());
  for (const { key, text } of cache) expect(JSON.parse(await redis.get(key))).toEqual(JSON.parse(text));
  const state = JSON.parse(await redis.get(pace.key));
  expect(typesOf(state)).toEqual(typesOf(pace.value));
  // The release counts milliseconds from a day of its own. Another day or unit would make it pause for years.
  const now = pace.value.nextAt + Date.now() - stored.takenAt;
  const [member, score] = await redis.zrange(calls.key, 0, 0, 'WITHSCORES');
  expect(member).toMatch(/^\d+$/);
  for (const time of [state.nextAt, state.pausedUntil, state.lesson.id, Number(score)]) {
    expect(Math.abs(time - now)).toBeLessThan(LIFE_MS);
  }
  for (const key of keys) expect(await redis.pttl(key)).not.toBe(-1);
});
