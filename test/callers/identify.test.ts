import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { getIntrospectionQuery } from 'graphql';
import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import Provider from 'oidc-provider';
import { expect, test } from 'vitest';
import { codes, listenForTest, postQuery } from '../support/http.js';
import { AUDIENCE, bearer, newSigningKey, startIssuer } from '../support/issuer.js';
import { key } from '../support/rsa.js';
import { manyIds, ONE_USER, serveScripted } from '../support/service.js';

async function setUp(more = () => ({})) {
  const issuer = await startIssuer();
  const service = await serveScripted(undefined, { ...issuer.settings, ...more(issuer) });
  return { ...service, issuer, codesFor: async (options) => codes(await service.user('ana', await options)) };
}

test('scopes are read from scope or scp, as a string or a list, and only whole', async () => {
  const { issuer, codesFor } = await setUp();
  for (const claim of ['scope', 'scp']) {
    for (const scopes of ['openid authenticators:read', ['openid', 'authenticators:read']]) {
      expect(await codesFor(issuer.as({ scope: undefined, [claim]: scopes }))).toEqual([]);
    }
  }
  for (const scope of [
    'authenticators:reader',
    'xauthenticators:read',
    undefined,
    { 'authenticators:read': 1 },
  ]) {
    expect(await codesFor(issuer.as({ scope }))).toEqual(['FORBIDDEN']);
  }
});

test('a bad token fails the field, under HTTP 200 and with no call', async () => {
  const { issuer, url, calls } = await setUp();
  const claims = decodeJwt(await issuer.sign());
  const { jwk } = issuer.keys[0];
  const tokens = await Promise.all([
    issuer.sign({ exp: 1_000_000_000 }),
    issuer.sign({ exp: undefined }),
    issuer.sign({ nbf: 4_000_000_000 }),
    issuer.sign({ aud: 'another service' }),
    issuer.sign({ aud: undefined }),
    issuer.sign({ iss: 'https://example.com' }),
    issuer.sign({ iss: undefined }),
    issuer.sign({}, { ...newSigningKey(), jwk }),
    issuer.sign({}, newSigningKey()),
    new SignJWT(claims)
      .setProtectedHeader({ alg: 'HS256', kid: jwk.kid })
      .sign(Buffer.from(JSON.stringify(jwk))),
    new UnsecuredJWT(claims).encode(),
    'junk',
    '',
  ]);
  for (const token of tokens) {
    const response = await postQuery(url, ONE_USER, { ...bearer(token), variables: { id: 'ana' } });
    expect([response.status, codes(await response.json())]).toEqual([200, ['UNAUTHENTICATED']]);
  }
  expect(calls).toEqual([]);
});

test('AUTH_AUDIENCE may list several, and still matches as a whole', async () => {
  const { issuer, codesFor } = await setUp(() => ({ AUTH_AUDIENCE: 'api://one, two,' }));
  for (const aud of ['api://one', 'two', ['other', 'two'], 'api://one, two,'])
    expect(await codesFor(issuer.as({ aud }))).toEqual([]);
  for (const aud of ['', 'one', 'Two', ' two', [], [['two']], { two: true }])
    expect(await codesFor(issuer.as({ aud }))).toEqual(['UNAUTHENTICATED']);
});

test('AUTH_AUDIENCE_CLAIM takes the place of aud', async () => {
  const { issuer, codesFor } = await setUp(() => ({ AUTH_AUDIENCE_CLAIM: 'client_id' }));
  expect(await codesFor(issuer.as({ aud: undefined, client_id: AUDIENCE }))).toEqual([]);
  for (const client_id of [undefined, 'another app'])
    expect(await codesFor(issuer.as({ aud: AUDIENCE, client_id }))).toEqual(['UNAUTHENTICATED']);
});

test('AUTH_HEADER is the only header read, and its token is verified in full and never logged', async () => {
  const { issuer, codesFor, logs, user } = await setUp(() => ({ AUTH_HEADER: 'X-Proxy-JWT' }));
  const inHeader = (value) => ({ headers: { 'x-PROXY-jwt': value, authorization: 'Basic other' } });
  const good = await issuer.sign();
  const bad = await Promise.all([
    issuer.sign({ exp: 1_000_000_000 }),
    issuer.sign({ aud: 'another service' }),
    issuer.sign({}, { ...newSigningKey(), jwk: issuer.keys[0].jwk }),
    new UnsecuredJWT(decodeJwt(good)).encode(),
    `${good}, ${good}`,
  ]);
  for (const value of [good, `Bearer ${good}`, `bearer ${good}`])
    expect(await codesFor(inHeader(value))).toEqual([]);
  for (const value of bad) expect(await codesFor(inHeader(value))).toEqual(['UNAUTHENTICATED']);
  expect((await user('ana', bearer(good))).errors[0].message).toContain('"x-proxy-jwt: <token>"');
  expect(JSON.stringify(logs)).not.toContain('eyJ');
});

test('a token with 200 groups is read, up to 64 kB of headers', async () => {
  const groupsOf = (length) => manyIds(200, 'CN=').map((name) => name.padEnd(length, 'x'));
  const { issuer, url, codesFor } = await setUp(() => ({ AUTH_READ_ALL: `groups=${groupsOf(200).at(-1)}` }));
  const token = await issuer.sign({ groups: groupsOf(200) });
  expect(token.length).toBeGreaterThan(50_000);
  expect(await codesFor(bearer(token))).toEqual([]);
  expect((await postQuery(url, ONE_USER, await issuer.as({ groups: groupsOf(250) }))).status).toBe(431);
});

test('introspection and _service need no token, and no identity provider', async () => {
  const { query, issuer } = await setUp();
  for (const document of [getIntrospectionQuery(), '{ _service { sdl } }'])
    expect(codes(await query(document))).toEqual([]);
  expect(issuer.requests).toEqual([]);
});

test('AUTH_JWKS_URL takes the place of discovery, and the keys are kept', async () => {
  const { issuer, codesFor } = await setUp(({ url }) => ({ AUTH_JWKS_URL: `${url}/keys` }));
  expect([await codesFor(issuer.as()), await codesFor(issuer.as())]).toEqual([[], []]);
  expect(issuer.requests).toEqual(['/keys']);
});

test('a rotated key works at once, and the withdrawn one stops', async () => {
  const { issuer, codesFor } = await setUp();
  const old = issuer.as();
  expect(await codesFor(old)).toEqual([]);
  issuer.keys = [newSigningKey()];
  expect([await codesFor(issuer.as()), await codesFor(old)]).toEqual([[], ['UNAUTHENTICATED']]);
});

test.each([
  ['keeps its id', 'same'],
  ['has no id', undefined],
])('a replaced key that %s works at once', async (_, kid) => {
  const { issuer, codesFor } = await setUp();
  const withId = ({ privateKey, jwk }) => ({ privateKey, jwk: { ...jwk, kid } });
  const tokens = [];
  for (let round = 0; round < 2; round++) {
    issuer.keys = [withId(newSigningKey())];
    tokens.push(await issuer.as());
    expect(await codesFor(tokens.at(-1))).toEqual([]);
  }
  expect(await codesFor(tokens[0])).toEqual(['UNAUTHENTICATED']);
});

test('a flood of bad signatures is not passed on to the provider', async () => {
  const { issuer, codesFor } = await setUp(({ url }) => ({ AUTH_JWKS_URL: `${url}/keys` }));
  const forged = () => issuer.as({}, { ...newSigningKey(), jwk: issuer.keys[0].jwk });
  expect(await Promise.all(manyIds(40).map(() => codesFor(forged())))).toEqual(
    Array(40).fill(['UNAUTHENTICATED']),
  );
  expect(issuer.requests.length).toBeLessThan(10);
});

test('a token with no key id is tried against each key', async () => {
  const { issuer, codesFor } = await setUp();
  issuer.keys.push(newSigningKey());
  expect(await codesFor(issuer.as({}, { ...issuer.keys[1], jwk: {} }))).toEqual([]);
  expect(await codesFor(issuer.as({}, { ...newSigningKey(), jwk: {} }))).toEqual(['UNAUTHENTICATED']);
});

test('a flood of unknown key ids is not passed on to the provider', async () => {
  const { issuer, codesFor } = await setUp(({ url }) => ({ AUTH_JWKS_URL: `${url}/keys` }));
  await Promise.all(manyIds(40).map(() => codesFor(issuer.as({}, newSigningKey()))));
  expect(issuer.requests.length).toBeLessThan(10);
});

test.each([
  ['an error', (res) => res.writeHead(503).end()],
  ['a reset', (res) => res.destroy()],
  ['a web page', (res) => res.end('<html>')],
  [
    'the name of another issuer',
    (res) => res.end('{"issuer":"https://example.com","jwks_uri":"http://127.0.0.1:1"}'),
  ],
])('a provider that answers with %s is AUTH_UNAVAILABLE until it recovers', async (_, fault) => {
  const { issuer, codesFor, logs } = await setUp();
  issuer.fault = fault;
  expect(await codesFor(issuer.as())).toEqual(['AUTH_UNAVAILABLE']);
  expect(logs[0].msg).toBe("The issuer's keys cannot be fetched");
  issuer.fault = undefined;
  expect(await codesFor(issuer.as())).toEqual([]);
});

test('tokens of a real provider are accepted for their scope and audience', async () => {
  const server = createServer();
  const issuer = `http://127.0.0.1:${await listenForTest(server)}`;
  const client = { client_id: 'desk', client_secret: randomBytes(16).toString('hex') };
  const provider = new Provider(issuer, {
    clients: [{ ...client, grant_types: ['client_credentials'], redirect_uris: [], response_types: [] }],
    jwks: { keys: [key.export({ format: 'jwk' })] },
    ttl: { ClientCredentials: 600 },
    features: {
      devInteractions: { enabled: false },
      clientCredentials: { enabled: true },
      resourceIndicators: {
        enabled: true,
        getResourceServerInfo: () => ({ scope: 'authenticators:read other', accessTokenFormat: 'jwt' }),
      },
    },
  });
  server.on('request', provider.callback());
  const { user } = await serveScripted(undefined, {
    AUTH: 'jwt',
    AUTH_ISSUER: issuer,
    AUTH_AUDIENCE: AUDIENCE,
  });

  async function codesFor(scope, resource) {
    const response = await fetch(`${issuer}/token`, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`${client.client_id}:${client.client_secret}`)}` },
      body: new URLSearchParams({ grant_type: 'client_credentials', scope, resource }),
    });
    return codes(await user('ana', bearer((await response.json()).access_token)));
  }
  expect(await codesFor('authenticators:read', AUDIENCE)).toEqual([]);
  expect(await codesFor('other', AUDIENCE)).toEqual(['FORBIDDEN']);
  expect(await codesFor('authenticators:read', 'https://other.example.com')).toEqual(['UNAUTHENTICATED']);
});
