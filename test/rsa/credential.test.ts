import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { key, oauthSettings, reply, startScriptedRsa, startTestSandbox, usualReply } from '../support/rsa.js';
import { manyIds, serve } from '../support/service.js';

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
