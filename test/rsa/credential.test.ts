import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { key, oauthSettings, reply, startScriptedRsa, startTestSandbox, usualReply } from '../support/rsa.js';
import { manyIds, serve, serveScripted } from '../support/service.js';

const ecKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
const isTokenCall = (call) => call.url === '/oauth/token';

test.each([
  ['an RSA', key],
  ['an EC', ecKey],
])('with %s key, one OAuth token serves every call', async (_, oauthKey) => {
  const sandbox = await startTestSandbox({ oauthKey });
  const service = await serve(oauthSettings(sandbox, oauthKey));
  const result = await service.query(`{
    userByEmail(email: "john.doe@example.com") { authenticators { id } }
    users(ids: ["no-devices", "markup"]) { authenticators { id } }
  }`);
  expect(result.errors).toBeUndefined();
  expect(sandbox.calls.filter((url) => url.endsWith('/token'))).toHaveLength(1);
});

test('the lookup scope is asked for only where a field needs it', async () => {
  const sandbox = await startTestSandbox({ scopes: ['rsa.authenticator.mobile.read'] });
  const query =
    '{ _entities(representations: [{ __typename: "User", id: "markup" }]) { ... on User { authenticators { id } } } }';
  const codesWith = async (env) =>
    codes(await (await serve({ ...oauthSettings(sandbox), ...env })).query(query));
  expect(await codesWith({ FEDERATION_KEY: 'id' })).toEqual([]);
  expect(await codesWith({})).toEqual(['UPSTREAM_FORBIDDEN']);
  expect(await codesWith({ RSA_OAUTH_SCOPE: 'rsa.authenticator.mobile.read' })).toEqual([]);
});

async function serveWithIssuer(script, env) {
  const rsa = await startScriptedRsa(script);
  const settings = oauthSettings({ issuer: `${rsa.origin}/oauth/`, apiUrl: rsa.origin });
  return { ...(await serve({ ...settings, ...env })), calls: rsa.calls };
}

test('a refused OAuth token is renewed once for all calls', async () => {
  let issued = 0;
  const { users } = await serveWithIssuer((call) => {
    if (isTokenCall(call)) return reply(200, { access_token: `t${++issued}`, expires_in: '3600' });
    return call.token === 't1' ? reply(401) : usualReply(call);
  });
  expect((await users(manyIds(20))).errors).toBeUndefined();
  expect(issued).toBe(2);
});

test.each([
  ['400', reply(400, { error: 'invalid_client' }), 'UPSTREAM_FORBIDDEN'],
  ['404', reply(404), 'UPSTREAM_FORBIDDEN'],
  ['429', reply(429, {}, { 'retry-after': '60' }), 'RATE_LIMITED'],
  ['503', reply(503), 'UPSTREAM_UNAVAILABLE'],
  ['a redirect', reply(302, '', { location: '/login' }), 'UPSTREAM_BAD_RESPONSE'],
  ['no token', reply(200, {}), 'UPSTREAM_BAD_RESPONSE'],
  ['a token that is no header', reply(200, { access_token: 'a\r\nb' }), 'UPSTREAM_BAD_RESPONSE'],
  ['nothing', undefined, 'UPSTREAM_TIMEOUT'],
])('a token endpoint that answers %s fails the field with the fitting code', async (_, answer, code) => {
  const { user, calls } = await serveWithIssuer(() => answer, { RSA_TIMEOUT_MS: answer ? '10000' : '300' });
  expect(codes(await user('ana'))).toEqual([code]);
  expect(calls.every(isTokenCall)).toBe(true);
});

test('a token endpoint that fails once costs no answer', async () => {
  const failures = [reply(503)];
  const { user } = await serveWithIssuer((call) =>
    isTokenCall(call) ? (failures.pop() ?? reply(200, { access_token: 't' })) : usualReply(call),
  );
  expect(codes(await user('ana'))).toEqual([]);
});

test('a token endpoint that answers 404 gets a hint in the log', async () => {
  const { user, logs } = await serveWithIssuer(() => reply(404));
  await user('ana');
  expect(logs[0].hint).toContain('RSA_OAUTH_ISSUER is probably wrong');
});

test.each([
  ['the token endpoint answers 429', () => reply(429, {}, { 'retry-after': '1' }), 'RATE_LIMITED'],
  ['the token endpoint answers 503', () => reply(503), 'UPSTREAM_UNAVAILABLE'],
  ['the API refuses every new token', () => reply(200, { access_token: randomUUID() }), 'UPSTREAM_FORBIDDEN'],
])('when %s, 60 queries make at most 6 token calls', async (_, issue, code) => {
  const { user, calls } = await serveWithIssuer((call) => (isTokenCall(call) ? issue() : reply(403)));
  for (const id of manyIds(60)) expect(codes(await user(id))).toEqual([code]);
  expect(calls.filter(isTokenCall).length).toBeLessThanOrEqual(6);
});

test('a deleted key costs one renewal and then a shared pause, which ends by itself', async () => {
  let deleted = true;
  const { user, users, calls } = await serveScripted((call) => (deleted ? reply(403) : usualReply(call)));
  for (const id of manyIds(60)) expect(codes(await user(id))).toEqual(['UPSTREAM_FORBIDDEN']);
  expect(codes(await users(manyIds(400, 'more')))).toEqual(Array(400).fill('UPSTREAM_FORBIDDEN'));
  expect(new Set(calls.map((call) => call.token)).size).toBe(2);
  expect(calls.length).toBeLessThan(30);

  deleted = false;
  await expect.poll(async () => codes(await users(manyIds(20))), { interval: 200 }).toEqual([]);
});

test('lookups that lack their scope do not shut out lists by id', async () => {
  const { query, user } = await serveScripted((call) => (call.lookup ? reply(403) : usualReply(call)));
  for (const name of manyIds(30)) await query(`{ userByUsername(username: "${name}") { id } }`);
  expect(codes(await user('ana'))).toEqual([]);
});
