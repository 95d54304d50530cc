import { decodeJwt, decodeProtectedHeader } from 'jose';
import { describe, expect, test } from 'vitest';
import { codes, freePort } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { createGate, inTurn, reply, usualReply } from '../support/rsa.js';
import { manyIds, serveScripted } from '../support/service.js';

const distinct = (calls, part) => new Set(calls.map((call) => call[part])).size;

test('one token of the documented form, and one connection, serve call after call', async () => {
  const { user, calls } = await serveScripted();
  for (const id of manyIds(5)) await user(id);
  expect([calls.length, distinct(calls, 'token'), distinct(calls, 'socket')]).toEqual([5, 1, 1]);
  expect(calls[0].headers.accept).toBe('application/json');
  expect(decodeProtectedHeader(calls[0].token)).toEqual({ typ: 'JWT', alg: 'RS256' });
  expect(Object.keys(decodeJwt(calls[0].token)).sort()).toEqual(['aud', 'exp', 'iat', 'sub']);
});

test.each([401, 403])('calls that get %i together share one new token', async (status) => {
  let refused: string;
  const { users, calls } = await serveScripted((call) => {
    refused ??= call.token;
    return call.token === refused ? reply(status) : usualReply(call);
  });
  expect((await users(manyIds(20))).errors).toBeUndefined();
  expect(distinct(calls, 'token')).toBe(2);
});

test.each([
  [400, 1],
  [403, 2],
  [404, 1],
  [500, 3],
  [503, 3],
])('a lasting %i is tried %i times', async (status, tries) => {
  const { user, calls } = await serveScripted(() => reply(status));
  await user('ana');
  expect(calls).toHaveLength(tries);
});

test.each([
  ['a 500', reply(500)],
  ['a 504', reply(504)],
  ['a 429 whose wait fits', reply(429, {}, { 'retry-after': '1' })],
  ['a 429 with no wait', reply(429)],
  ['a 429 with junk for a wait', reply(429, {}, { 'retry-after': 'soon 2050' })],
  ['a 429 with a date gone by', reply(429, {}, { 'retry-after': 'Wed, 21 Oct 2015 07:28:00 GMT' })],
])('%s is tried again', async (_, failure) => {
  const { user, calls } = await serveScripted(inTurn(failure));
  expect((await user('ana')).data.user.authenticators).toHaveLength(1);
  expect(calls).toHaveLength(2);
});

test('a reset is tried again on a new connection, however many old ones are idle', async () => {
  const gate = createGate();
  let stale = new Set();
  const { user, users, calls } = await serveScripted(async (call) => {
    if (stale.has(call.socket)) return void call.socket.resetAndDestroy();
    if (calls.length === 10) gate.open();
    await gate.opened;
    return usualReply(call);
  });
  await users(manyIds(10));
  stale = new Set(calls.map((call) => call.socket));
  expect((await user('ana')).data.user.authenticators).toHaveLength(1);
  expect(calls).toHaveLength(12);
});

test.each([
  ['seconds', { 'retry-after': '3600' }, 3600],
  ['seconds, over a broken body', { 'retry-after': '3600', 'content-encoding': 'gzip' }, 3600],
  ['more than an hour', { 'retry-after': '86400' }, 3600],
  [
    "a date on RSA's clock",
    { date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2001 00:10:00 GMT' },
    600,
  ],
  [
    'a date with no zone',
    { date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'retry-after': 'Mon Jan  1 00:10:00 2001' },
    600,
  ],
])(
  'a wait past the deadline, given as %s, is RATE_LIMITED for everyone with no more calls',
  async (_, headers, wait) => {
    const { user, calls } = await serveScripted(() => reply(429, {}, headers));
    const retryAfterSeconds = expect.toSatisfy((seconds) => seconds <= wait && seconds > wait - 30);
    const limited = { code: 'RATE_LIMITED', retryAfterSeconds };
    expect((await user('ana')).errors[0].extensions).toMatchObject({ ...limited, upstreamStatus: 429 });
    expect((await user('ben')).errors[0].extensions).toMatchObject(limited);
    expect(calls).toHaveLength(1);
  },
);

test('one deadline covers every try', async () => {
  const { user, calls } = await serveScripted(() => (calls.length === 1 ? reply(503) : undefined), {
    RSA_TIMEOUT_MS: '1500',
  });
  expect(codes(await user('ana'))).toEqual(['UPSTREAM_TIMEOUT']);
  expect(calls).toHaveLength(2);
  await expect.poll(() => calls[1].socket.destroyed).toBe(true);
});

test('the deadline covers a body that never ends', async () => {
  const { user } = await serveScripted(({ res }) => void res.write('['), { RSA_TIMEOUT_MS: '300' });
  expect(codes(await user('ana'))).toEqual(['UPSTREAM_TIMEOUT']);
});

test('no connection is UPSTREAM_UNAVAILABLE, and the log says why', async () => {
  const { user, logs } = await serveScripted(undefined, {
    RSA_API_URL: `http://127.0.0.1:${await freePort()}`,
  });
  expect(codes(await user('ana'))).toEqual(['UPSTREAM_UNAVAILABLE']);
  expect(logs).toContainEqual(expect.objectContaining({ reason: 'no-connection', hint: 'ECONNREFUSED' }));
});

describe('outages', () => {
  test('400 lookups in one make at most 200 calls, and the service recovers by itself', async () => {
    let down = true;
    const service = await serveScripted((call) => (down ? reply(503) : usualReply(call)));
    expect(codes(await service.users(manyIds(400)))).toEqual(Array(400).fill('UPSTREAM_UNAVAILABLE'));
    expect(service.calls.length).toBeLessThanOrEqual(200);
    expect(await service.metric('breaker_open')).toBe(1);
    expect((await fetch(`${service.origin}/readyz`)).status).toBe(200);

    down = false;
    await expect.poll(async () => codes(await service.users(manyIds(20))), { interval: 200 }).toEqual([]);
    expect(await service.metric('breaker_open')).toBe(0);
  });

  test('a request with Prefer: wait loses no one to 2 s of 503s, while others fail fast', async () => {
    let upAt = 0;
    const { users, user, calls, metric } = await serveScripted((call) => {
      if (calls.length === 100) upAt = Infinity;
      return performance.now() < upAt ? reply(503) : usualReply(call);
    });
    const report = users(manyIds(1000), { headers: { prefer: 'wait=600' } });
    await expect
      .poll(async () => [await metric('breaker_open'), await metric('queue_length')])
      .toEqual([1, 0]);
    for (const id of ['ana', 'u600']) expect(codes(await user(id))).toEqual(['UPSTREAM_UNAVAILABLE']);
    upAt = performance.now() + 2000;
    expect(codes(await report)).toEqual([]);
    expect(calls.length).toBeLessThan(1150);
  });

  test('users who always fail do not shut out the others', async () => {
    const service = await serveScripted((call) =>
      call.id.startsWith('bad') ? reply(500) : usualReply(call),
    );
    for (let round = 0; round < 8; round++) await service.users(manyIds(8, 'bad'));
    expect(await service.metric('breaker_open')).toBe(0);
    expect((await service.users(manyIds(50))).errors).toBeUndefined();
  });
});

test("one request's hanging calls do not hold up another caller", async () => {
  const script = (call) => (call.id.startsWith('hangs') ? undefined : usualReply(call));
  const { users, calls } = await serveScripted(script, { RSA_TIMEOUT_MS: '600000' });
  const leaving = new AbortController();
  users(manyIds(60, 'hangs'), { signal: leaving.signal }).catch(() => {});
  await expect.poll(() => calls.length).toBe(29);
  expect(codes(await users(manyIds(5)))).toEqual([]);
  leaving.abort();
});

test("one caller's many hanging requests do not hold up another caller", async () => {
  const issuer = await startIssuer();
  const { user, calls, metric } = await serveScripted(
    (call) => (call.id.startsWith('hangs') ? undefined : usualReply(call)),
    { ...issuer.settings, AUTH_READ_ALL: 'scope=authenticators:read', RSA_TIMEOUT_MS: '600000' },
  );
  const script = await issuer.as({ sub: 'script' });
  const hanging = manyIds(40, 'hangs').map((id) => {
    const leaving = new AbortController();
    user(id, { ...script, signal: leaving.signal }).catch(() => {});
    return leaving;
  });
  await expect.poll(async () => [calls.length, await metric('queue_length')]).toEqual([31, 9]);
  expect(codes(await user('ana', await issuer.as({ sub: 'desk' })))).toEqual([]);
  for (const leaving of hanging) leaving.abort();
});
