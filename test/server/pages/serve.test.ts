import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { renderHtml } from '../../../src/server/pages/html.js';
import { startIssuer } from '../../support/issuer.js';
import { serveScripted } from '../../support/service.js';

const configIn = (html) => JSON.parse(/id="config">(.*?)<\/script>/.exec(html)[1]);

async function getPage(url) {
  const response = await fetch(url, { headers: { accept: 'text/html' } });
  const html = await response.text();
  const policy = response.headers.get('content-security-policy');
  return {
    policy,
    connects: /connect-src ([^;]*)/.exec(policy)[1],
    provider: configIn(html).signIn?.provider,
    hrefs: html.match(/\?(graphiql|desk)=[^"]+/g),
  };
}

/** A service with sign-in, whose issuer's discovery has these changes. The endpoints are never called. */
async function serveSignIn(changes = () => ({}), env = () => ({})) {
  const issuer = await startIssuer();
  const endpoints = { authorization_endpoint: `${issuer.url}/auth`, token_endpoint: `${issuer.url}/token` };
  issuer.fault = (res) =>
    res.end(JSON.stringify({ issuer: issuer.url, ...endpoints, ...changes(issuer.url) }));
  const settings = { ...issuer.settings, SIGN_IN_CLIENT_ID: 'page', ...env(issuer.url) };
  return { ...(await serveScripted(undefined, settings)), issuer };
}

test.each([
  ['/graphql', 2],
  ['/desk', 3],
])('the files of %s come from that path, compressed and cached for good', async (path, count) => {
  const url = (await serveScripted()).origin + path;
  const { hrefs } = await getPage(url);
  expect(hrefs).toHaveLength(count);
  for (const href of hrefs) {
    const response = await fetch(url + href);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-encoding': 'gzip',
      'cache-control': 'public, max-age=31536000, immutable',
      vary: 'Accept-Encoding',
    });
    const [plain] = await once(get(url + href, { headers: { 'accept-encoding': 'gzip;q=0' } }), 'response');
    expect((await text(plain)) === (await response.text())).toBe(true);
  }
});

test("another version's file is a 404 that is not cached, and with GraphiQL off there are no files", async () => {
  const { url } = await serveScripted();
  const stale = await fetch(`${url}?graphiql=0123456789abcdef.js`);
  expect([stale.status, stale.headers.get('cache-control')]).toEqual([404, 'no-store']);

  const off = await serveScripted(undefined, { GRAPHIQL: 'false' });
  expect(await (await fetch(off.url + (await getPage(url)).hrefs[0])).json()).toHaveProperty('errors');
});

test.each([
  [{}, 200],
  [{ GRAPHIQL: 'false' }, 200],
  [{ HELP_DESK: 'false' }, 404],
  [{ NODE_ENV: 'production' }, 404],
  [{ NODE_ENV: 'production', HELP_DESK: 'true' }, 200],
  [{ FEDERATION_KEY: 'email', HELP_DESK: 'true' }, 404],
])('with %j, /desk is a %i', async (env, status) => {
  const { origin } = await serveScripted(undefined, env);
  for (const path of ['/desk', '/desk/']) expect((await fetch(origin + path)).status).toBe(status);
  expect((await fetch(`${origin}/desk`, { method: 'POST' })).status).toBe(404);
});

test('the help desk page allows nothing inline, no other origin and no frame, and is not cached', async () => {
  const { headers } = await fetch(`${(await serveScripted()).origin}/desk`);
  expect(headers.get('content-security-policy')).toBe(
    "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  );
  expect(headers.get('cache-control')).toBe('no-store');
});

test.each(['/graphql', '/desk'])('a link on another site opens %s', async (path) => {
  const headers = { accept: 'text/html', 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate' };
  const [response] = await once(get((await serveScripted()).origin + path, { headers }), 'response');
  expect([response.statusCode, await text(response)]).toEqual([200, expect.stringContaining('id="config"')]);
});

test.each([
  [{}, 'graphql'],
  [{ GRAPHIQL: 'false' }, 'desk'],
])('with %j, the root leads a program to %s', async (env, location) => {
  const { origin } = await serveScripted(undefined, env);
  const response = await fetch(origin, { headers: { accept: 'text/html' }, redirect: 'manual' });
  expect([response.status, response.headers.get('location')]).toEqual([302, location]);
});

test('markup in the config stays text', () => {
  const config = { examples: ['</script><!-- <script>'] };
  expect(configIn(renderHtml({ title: 'Page', script: '', style: '', config }))).toEqual(config);
});

test('without a client id the policy names no other origin, and the issuer is not asked', async () => {
  const { url, issuer } = await serveSignIn(undefined, () => ({ SIGN_IN_CLIENT_ID: '' }));
  const { policy, connects } = await getPage(url);
  expect(policy).not.toMatch(/http|\*/);
  expect([connects, issuer.requests]).toEqual(["'self'", []]);
});

test('with one, it opens to the token endpoint alone, which is found once for many visits', async () => {
  const { url, issuer } = await serveSignIn((root) => ({ token_endpoint: `${root}/a;b,c d?p=1` }));
  const pages = [...(await Promise.all([getPage(url), getPage(url)])), await getPage(url)];
  for (const { policy } of pages) expect(policy.match(/http[^;]*/g)).toEqual([`${issuer.url}/a%3Bb%2Cc%20d`]);
  expect(issuer.requests).toHaveLength(1);
});

test.each([
  [{ token_endpoint: undefined }, 'gave no token_endpoint'],
  [{ token_endpoint: 'https://*.example.com/token' }, 'cannot name'],
  [{ token_endpoint: 'http://id.example.com/token' }, 'must use https'],
  [{ authorization_endpoint: 'javascript:void 0' }, 'must be a full URL'],
  [{ issuer: 'https://id.example.com' }, 'neither SIGN_IN_ISSUER nor AUTH_ISSUER'],
])('discovery with %j opens nothing, and the log says why', async (changes, cause) => {
  const { url, logs } = await serveSignIn(() => changes);
  expect(await getPage(url)).toMatchObject({ connects: "'self'", provider: undefined });
  expect(logs).toContainEqual(expect.objectContaining({ cause: expect.stringContaining(cause) }));
});

test.each([
  ['its own URL', (root) => root],
  ["the tokens' issuer", () => 'urn:tokens'],
])('discovery at SIGN_IN_ISSUER may name %s', async (_, named) => {
  const { url, issuer } = await serveSignIn(
    (root) => ({ issuer: named(root) }),
    (root) => ({ AUTH_ISSUER: 'urn:tokens', AUTH_JWKS_URL: `${root}/keys`, SIGN_IN_ISSUER: root }),
  );
  expect((await getPage(url)).provider.issuer).toBe(named(issuer.url));
});
