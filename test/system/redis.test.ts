import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createRedisCache } from '../../src/quota/redis/cache.js';
import { connectToRedis as openConnection } from '../../src/quota/redis/connection.js';
import { createRedisQuotaStore } from '../../src/quota/redis/quota-store.js';
import { testCache } from '../support/cache-suite.js';
import { codes, freePort } from '../support/http.js';
import { testQuotaStore } from '../support/quota-store-suite.js';
import { connectToRedis, startRedis } from '../support/redis.js';
import { createGate, device, inTurn, reply, startScriptedRsa } from '../support/rsa.js';
import { manyIds, serve } from '../support/service.js';

/** Two replicas in front of one scripted RSA. */
async function setUp({ script, env, redisFirst = true } = {}) {
  const port = await freePort();
  const server = redisFirst ? await startRedis(port) : undefined;
  const rsa = await startScriptedRsa(script);
  const settings = {
    RSA_KEY: rsa.keyFile,
    REDIS_URL: `redis://127.0.0.1:${port}`,
    CACHE_TTL_SECONDS: '600',
    ...env,
  };
  const [a, b] = await Promise.all([serve(settings), serve(settings)]);
  const bothAre = (up) =>
    expect.poll(() => Promise.all([a.metric('redis_up'), b.metric('redis_up')])).toEqual([up, up]);
  await bothAre(redisFirst ? 1 : 0);
  const connect = () => connectToRedis(port);
  return { a, b, port, server, settings, bothAre, connect, calls: rsa.calls };
}

async function twoConnections() {
  const port = await freePort();
  await startRedis(port);
  const open = () =>
    openConnection({ url: `redis://127.0.0.1:${port}`, tenant: 'tenant' }, pino({ level: 'silent' }));
  const connections = await Promise.all([open(), open()]);
  for (const connection of connections) onTestFinished(connection.close);
  await expect
    .poll(() => connections.map((connection) => connection.fault()))
    .toEqual([undefined, undefined]);
  return connections;
}

describe('the cache in Redis', () => testCache(async () => (await twoConnections()).map(createRedisCache)));
describe('the store in Redis', () =>
  testQuotaStore(async () => (await twoConnections()).map(createRedisQuotaStore)));

test('replicas share lookups and lists, under keys that expire and name the version and the tenant', async () => {
  const { a, b, calls, connect } = await setUp();
  const query =
    '{ userByEmail(email: "ana@example.com") { authenticators { id name registeredDate lastUsedDate } } }';
  expect(await a.query(query)).toEqual(await b.query(query));
  expect(calls).toHaveLength(2);

  const client = connect();
  const keys = await client.keys('*');
  expect(keys.filter((key) => key.includes(':cache:'))).toHaveLength(2);
  for (const key of keys) {
    expect(key).toMatch(/^securid-graphql:v5:\{127\.0\.0\.1:\d+\/\w+\}:[\w:-]+$/);
    expect(await client.pttl(key)).not.toBe(-1);
  }
});

test('a bulk query reads the cache in one command', async () => {
  const { a, connect } = await setUp();
  const client = connect();
  await client.config('RESETSTAT');
  await a.users(manyIds(500));
  expect(await client.info('commandstats')).toContain('cmdstat_mget:calls=1,');
});

test('another tenant on the same Redis shares nothing', async () => {
  const { a, settings } = await setUp();
  await a.user('ana');
  const other = await startScriptedRsa(() => reply(200, []));
  const { user } = await serve({ ...settings, RSA_KEY: other.keyFile });
  expect((await user('ana')).data.user.authenticators).toEqual([]);
});

test("one replica's 429 is every replica's pause", async () => {
  const { a, b, calls } = await setUp({ script: inTurn(reply(429, {}, { 'retry-after': '600' })) });
  await a.user('ana');
  const [{ extensions }] = (await b.user('ben')).errors;
  expect(extensions).toMatchObject({
    code: 'RATE_LIMITED',
    retryAfterSeconds: expect.toSatisfy((wait) => wait > 500),
  });
  expect(calls).toHaveLength(1);
});

test('replicas share the rate', async () => {
  const { a, b, calls } = await setUp({ env: { RSA_MAX_RPS: '0.01', RSA_TIMEOUT_MS: '1000' } });
  expect(codes(await a.user('ana'))).toEqual([]);
  expect((await b.user('ben')).errors[0].extensions.retryAfterSeconds).toBeGreaterThan(60);
  expect(calls).toHaveLength(1);
});

test('something else in the place of an entry is a miss', async () => {
  const { a, calls, connect } = await setUp();
  const client = connect();
  const right = await a.user('ana');
  for (const junk of ['[]', JSON.stringify({ key: 'other', value: [], fetchedAt: Date.now() }), '{']) {
    for (const key of await client.keys('*:cache:*')) await client.set(key, junk);
    expect(await a.user('ana')).toEqual(right);
  }
  expect(calls).toHaveLength(4);
});

test.each([
  ['down at the start', false, () => {}, ({ port }) => startRedis(port)],
  [
    'killed',
    true,
    ({ server }) => server.kill('SIGKILL') && once(server, 'exit'),
    ({ port }) => startRedis(port),
  ],
  ['frozen', true, ({ server }) => server.kill('SIGSTOP'), ({ server }) => server.kill('SIGCONT')],
  [
    'full',
    true,
    ({ connect }) => connect().config('SET', 'maxmemory', '1'),
    ({ connect }) => connect().config('SET', 'maxmemory', '0'),
  ],
])('with Redis %s, replicas go on from memory, say so, and rejoin', async (_, redisFirst, spoil, fix) => {
  const setup = await setUp({ redisFirst });
  const { a, b, calls, bothAre } = setup;
  await spoil(setup);
  for (let round = 0; round < 2; round++) expect((await a.users(manyIds(50))).errors).toBeUndefined();
  expect(calls).toHaveLength(50);
  await bothAre(0);
  expect(a.logs).toContainEqual(
    expect.objectContaining({ level: 40, msg: expect.stringContaining('from memory') }),
  );

  await fix(setup);
  await bothAre(1);
  await a.user('ana');
  await b.user('ana');
  expect(calls).toHaveLength(51);
});

test('a list that Redis stores late does not get a second life', async () => {
  let server: ChildProcess;
  const script = () => {
    if (setup.calls.length === 1) server.kill('SIGSTOP');
    return reply(200, [device(`call-${setup.calls.length}`)]);
  };
  const setup = await setUp({ script, env: { CACHE_TTL_SECONDS: '1' } });
  server = setup.server;
  await setup.a.user('ana');
  await sleep(1000);
  server.kill('SIGCONT');
  // A replica that starts now has seen no fault, so only the entry's age can tell it.
  const client = setup.connect();
  await expect.poll(() => client.keys('*:cache:*')).toHaveLength(1);
  await client.persist((await client.keys('*:cache:*'))[0]);
  const { user } = await serve(setup.settings);
  expect((await user('ana')).data.user.authenticators).toEqual([{ id: 'device-of-call-2' }]);
});

test('a lookup that was replaced during an outage does not come back after it, or in the next', async () => {
  let owner = 'ana';
  const { a, bothAre, connect } = await setUp({ script: () => reply(200, { id: owner }) });
  const idOf = async (headers) =>
    (await a.query('{ userByEmail(email: "desk@example.com") { id } }', { headers })).data.userByEmail.id;
  const client = connect();
  const setFull = (full) =>
    client.config('SET', 'maxmemory', full ? '1' : '0').then(() => bothAre(full ? 0 : 1));
  await idOf();
  for (const [next, full] of [
    ['ben', true],
    ['chen', false],
  ]) {
    await setFull(full);
    if (!full) expect(await idOf()).toBe('ben');
    owner = next;
    await idOf({ 'cache-control': 'no-cache' });
  }
  await setFull(true);
  expect(await idOf()).toBe('chen');
});

test.each([
  ['has moved', reply(200, { id: 'new-owner' }), { id: 'new-owner' }],
  ['is gone', reply(404, { code: '404 NOT_FOUND', description: 'User not found' }), null],
])("one replica's slow lookup does not undo another's finding that the address %s", async (_, now, user) => {
  const gate = createGate();
  const script = () => (calls.length === 1 ? gate.opened.then(() => reply(200, { id: 'old-owner' })) : now);
  const { a, b, calls } = await setUp({ script });
  const query = '{ userByEmail(email: "desk@example.com") { id } }';
  const slow = a.query(query);
  await expect.poll(() => calls.length).toBe(1);
  await sleep(50);
  await b.query(query, { headers: { 'cache-control': 'no-cache' } });
  gate.open();
  await slow;
  for (const replica of [a, b]) expect((await replica.query(query)).data.userByEmail).toEqual(user);
});

test('replicas share accounts and searches, and Redis gets no phone number or emergency code', async () => {
  const user = {
    id: 'ana',
    firstName: 'Ana',
    isSmsLocked: 'maybe',
    smsNumber: 'secret',
    emergencyTokencodeId: 'secret',
  };
  const { a, b, calls, connect } = await setUp({ script: (call) => reply(200, call.lookup ? user : [user]) });
  const account = '{ rsaAccount { firstName lockedMethods } }';
  const query = `{ userByUsername(username: "ana") ${account} searchRsaUsers(emailContains: "an") { users ${account} } }`;
  const [first, second] = [await a.query(query), await b.query(query)];
  expect([second.data, codes(second)]).toEqual([first.data, Array(2).fill('UPSTREAM_BAD_RESPONSE')]);
  expect(calls).toHaveLength(2);
  const client = connect();
  const stored = await client.mget(await client.keys('*:cache:*'));
  expect(stored.map((text) => [text.includes('Ana'), text.includes('secret')])).toEqual(
    Array(2).fill([true, false]),
  );
});
