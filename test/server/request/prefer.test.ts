import { expect, test } from 'vitest';
import { readPreferredWait } from '../../../src/server/request/prefer.js';
import { startCommand } from '../../support/command.js';
import { ask, codes } from '../../support/http.js';
import { inTurn, reply, startScriptedRsa, usualReply } from '../../support/rsa.js';
import { MANY_USERS, manyIds, serveScripted } from '../../support/service.js';

const prefer = (value) => ({ headers: { prefer: value } });

test.each([
  ['wait=60', 60],
  ['wait=0', 0],
  ['respond-async, WAIT = 7; note=x', 7],
  ['wait="12"', 12],
  ['wait=5, wait=9', 5],
  ['note="a, wait=9", wait=3', 3],
  ['handling=lenient; wait=9', undefined],
  ['await=9', undefined],
  ['wait=-1', undefined],
  ['wait=1.5', undefined],
  ['wait', undefined],
  ['note="never closed, wait=9', undefined],
])('"Prefer: %s" asks for %s seconds', (header, seconds) => {
  expect(readPreferredWait(header)).toBe(seconds);
});

test('a request that is too large for its deadline is told what to do, and that works', async () => {
  const { users } = await serveScripted(undefined, { RSA_MAX_RPS: '20', RSA_TIMEOUT_MS: '1000' });
  const { errors } = await users(manyIds(40, 'a'));
  expect(errors).toContainEqual(
    expect.objectContaining({
      message: expect.stringContaining('Prefer: wait='),
      extensions: expect.objectContaining({ code: 'RATE_LIMITED' }),
    }),
  );
  expect(codes(await users(manyIds(40, 'b'), prefer('wait=60')))).toEqual([]);
});

test.each([
  ['never shortens the deadline', 'wait=0', {}, []],
  [
    'is held to MAX_WAIT_SECONDS',
    'wait=600',
    { RSA_TIMEOUT_MS: '500', MAX_WAIT_SECONDS: '0.8' },
    ['RATE_LIMITED'],
  ],
])('it %s', async (_, header, env, expected) => {
  const { user } = await serveScripted(inTurn(reply(429, {}, { 'retry-after': '1' })), env);
  expect(codes(await user('ana', prefer(header)))).toEqual(expected);
});

test('a call that hangs is ended at RSA_TIMEOUT_MS, and made again', async () => {
  const { user, calls } = await serveScripted((call) => (calls.length > 1 ? usualReply(call) : undefined), {
    RSA_TIMEOUT_MS: '1000',
  });
  expect([codes(await user('ana', prefer('wait=600'))), calls.length]).toEqual([[], 2]);
});

test.each([
  ['wait=10', []],
  ['respond-async', ['UPSTREAM_UNAVAILABLE']],
])('a failure that outlasts the quick retries, with "Prefer: %s", gives %j', async (header, expected) => {
  const { user } = await serveScripted(inTurn(reply(503), reply(503), reply(503)));
  expect(codes(await user('ana', prefer(header)))).toEqual(expected);
});

test('a 503 that says to come back in minutes is not waited for', async () => {
  const { user } = await serveScripted(() => reply(503, {}, { 'retry-after': '300' }));
  const { errors } = await user('ana', prefer('wait=600'));
  expect(errors).toMatchObject([{ extensions: { code: 'UPSTREAM_UNAVAILABLE', retryAfterSeconds: 300 } }]);
});

test("a caller who shares a report's queued call keeps the short deadline, and is told of the quota", async () => {
  const { user, metric } = await serveScripted(() => reply(429, {}, { 'retry-after': '300' }), {
    RSA_TIMEOUT_MS: '1000',
  });
  const leaving = new AbortController();
  user('ana', { ...prefer('wait=600'), signal: leaving.signal }).catch(() => {});
  await expect.poll(() => metric('rsa_calls_total{call="devices",status="429"}')).toBe(1);
  await expect.poll(() => metric('queue_length')).toBe(1);
  expect((await user('ana')).errors[0].extensions).toMatchObject({
    code: 'RATE_LIMITED',
    retryAfterSeconds: expect.toSatisfy((wait) => wait > 200),
  });
  leaving.abort();
});

test('CORS allows the header', async () => {
  const origin = 'https://desk.example.com';
  const { url } = await serveScripted(undefined, { CORS_ORIGINS: origin });
  const headers = {
    origin,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'prefer',
  };
  expect(
    (await fetch(url, { method: 'OPTIONS', headers })).headers.get('access-control-allow-headers'),
  ).toContain('prefer');
});

test('on SIGTERM a long request gets what it has, and a retryable error for each of the rest', async () => {
  const rsa = await startScriptedRsa();
  const { url, child, exited } = await startCommand('serve', {
    env: { RSA_KEY: rsa.keyFile, AUTH: 'none', RSA_MAX_RPS: '5' },
  });
  const running = ask(url, MANY_USERS, { ...prefer('wait=600'), variables: { ids: manyIds(1000) } });
  await expect.poll(() => rsa.calls.length).toBeGreaterThan(2);
  child.kill('SIGTERM');
  const { data, errors } = await running;
  expect(data.users.filter((user) => user.authenticators)).toHaveLength(rsa.calls.length);
  expect(errors.map((error) => error.extensions.retryable)).toEqual(
    Array(1000 - rsa.calls.length).fill(true),
  );
  expect((await exited).status).toBe(0);
});

test('long requests that share a hanging call share the next one too', async () => {
  const { user, calls } = await serveScripted((call) => (calls.length > 1 ? usualReply(call) : undefined), {
    RSA_TIMEOUT_MS: '1500',
  });
  const first = user('ana', prefer('wait=60'));
  await expect.poll(() => calls.length).toBe(1);
  const results = await Promise.all([first, user('ana', prefer('wait=600'))]);
  expect([results.flatMap(codes), calls.length]).toEqual([[], 2]);
});
