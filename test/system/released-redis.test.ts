import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { startRecordedRsa } from '../release/cached-user.js';
import { RELEASES, released } from '../release/released.js';
import { codes, freePort } from '../support/http.js';
import { connectToRedis, startRedis } from '../support/redis.js';
import { serve } from '../support/service.js';

const { query: QUERY, data } = released('cached-user.json');

const NEVER = 1e13;

/** A release's stored state of pacing, in its own shape, with a pause that does not end. */
const withPause = (value) =>
  value.state
    ? { ...value, state: { ...value.state, pause: { ...value.state.pause, endsAt: NEVER } } }
    : { ...value, pausedUntil: NEVER };

/** A Redis with a release's entries, which include a pause. The cached ones are dated as if they had just been written. */
async function startWithEntries(release) {
  const port = await freePort();
  const [rsa] = await Promise.all([startRecordedRsa(), startRedis(port)]);
  const redis = connectToRedis(port);
  const { tenantText } = released(`${release}/redis.json`, { origin: rsa.origin });
  const digest = createHash('sha256').update(tenantText).digest('hex').slice(0, 12);
  const { prefix, cache, pace, calls } = released(`${release}/redis.json`, {
    host: new URL(rsa.origin).host,
    digest,
  });
  for (const { key, text } of cache)
    await redis.set(key, text.replace(/(?<="fetchedAt":)[\d.]+/, Date.now()));
  await redis.set(pace.key, JSON.stringify(withPause(pace.value)));
  for (const [member, time] of Object.entries(calls.value)) await redis.zadd(calls.key, time, member);

  async function startService() {
    const env = { RSA_KEY: rsa.keyFile, REDIS_URL: `redis://127.0.0.1:${port}`, CACHE_TTL_SECONDS: '600' };
    const service = await serve(env);
    await expect.poll(() => service.metric('redis_up')).toBe(1);
    return service;
  }
  return { rsa, redis, prefix, startService };
}

// A release reads only under its own prefix, so it cannot misread what is written elsewhere.
test.each(RELEASES)(
  'the service neither reads nor changes the entries of %s, nor adds to them',
  async (release) => {
    const { rsa, redis, prefix, startService } = await startWithEntries(release);
    const dump = async (key) => [key, await redis.dumpBuffer(key), await redis.pttl(key)];
    const snapshot = async () => Promise.all((await redis.keys(`${prefix}*`)).sort().map(dump));
    const before = await snapshot();
    const { query, user } = await startService();

    expect((await query(QUERY)).data).toEqual(data);
    expect(rsa.calls).toHaveLength(5);
    expect(codes(await user('busy'))).toEqual(['RATE_LIMITED']);
    expect((await redis.keys('*')).length).toBeGreaterThan(before.length);
    expect(await snapshot()).toEqual(before);
  },
);
