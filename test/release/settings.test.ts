import { randomUUID } from 'node:crypto';
import { createServer } from 'node:net';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, runCommand, startCommand, startNode } from '../support/command.js';
import { tempFile } from '../support/files.js';
import { ask, codes, freePort, listenForTest } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { inTurn, oauthSettings, reply, startScriptedRsa } from '../support/rsa.js';
import { ofAllReleases, released } from './released.js';

const { defaults } = released('a26a8b8/settings.json');
const refused = ofAllReleases('settings.json', (file) => file.refused);
const ANA = '{ userByEmail(email: "ana@example.com") { authenticators { id } } }';
const ME = '{ me { authenticators { id } } }';

const withToken = () =>
  inTurn(reply(200, { access_token: randomUUID(), token_type: 'Bearer', expires_in: 3600 }));
const scopeAskedOf = (rsa) => new URLSearchParams(rsa.calls[0].body).get('scope');
const hasGraphiql = async (url) =>
  /graphiql/i.test(await (await fetch(url, { headers: { accept: 'text/html' } })).text());
const allowedOrigin = async (url, origin) =>
  (await fetch(`${url}?query={__typename}`, { headers: { origin } })).headers.get(
    'access-control-allow-origin',
  );

/** A server that only hangs up, with the number of times that it did. */
async function startDeadEnd() {
  const deadEnd = { connections: 0 };
  const server = createServer((socket) => {
    deadEnd.connections++;
    socket.destroy();
  });
  deadEnd.host = `127.0.0.1:${await listenForTest(server)}`;
  return deadEnd;
}

test.each(refused)(
  'each setting is still read from .env, and named when it is wrong: %#',
  async (settings) => {
    const lines = Object.entries(settings).map(([name, value]) => `${name}=${value}\n`);
    const { status, output } = await runCommand(['serve'], {
      cwd: dirname(tempFile(lines.join(''), '.env')),
    });
    expect(status).toBe(1);
    expect(output.match(/\w+(?=:)/g)).toEqual(expect.arrayContaining(Object.keys(settings)));
  },
);

// Each start takes the next value of every setting. An empty value is unset.
const rounds = ofAllReleases('settings.json', ({ accepted }, release) => {
  const length = Math.max(...Object.values(accepted).map((values) => values.length));
  return Array.from({ length }, (_, round) => [release, round]);
});
test.each(rounds)('the values of %s are accepted: %i', async (release, round) => {
  const [rsa, issuer, { host }] = await Promise.all([startScriptedRsa(), startIssuer(), startDeadEnd()]);
  const choices = Object.entries(released(`${release}/settings.json`, { host, issuer: issuer.url }).accepted);
  const env = Object.fromEntries(choices.map(([name, values]) => [name, values[round % values.length]]));
  // A quiet log does not say where the service listens, so the port is chosen here.
  const port = await freePort();
  const { exited } = startNode([CLI, 'serve'], {
    env: { ...env, RSA_KEY: rsa.keyFile, PORT: String(port) },
  });
  const health = () => fetch(`http://127.0.0.1:${port}/healthz`).then(({ status }) => status, String);
  await expect.poll(() => Promise.race([exited, health()])).toBe(200);
});

test.each(Object.entries(defaults.ports))('`%s` takes port %i by default', async (command, port) => {
  const env = { RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none' };
  // Where the port is in use, the error names it.
  const named = new RegExp(`(127\\.0\\.0\\.1:|port )${port}\\b`, 'i');
  expect(await startNode([CLI, command], { env }).printed(named)).toMatch(named);
});

test('HOST is read', async () => {
  const env = { RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none', PORT: '0', HOST: '127.0.0.2' };
  // Where the machine lacks this loopback address, the error names the setting.
  const named = /http:\/\/127\.0\.0\.2:|\bHOST\b/;
  expect(await startNode([CLI, 'serve'], { env }).printed(named)).toMatch(named);
});

test('the sign-in settings reach both pages under their released names, with no warning', async () => {
  const [rsa, issuer] = await Promise.all([startScriptedRsa(), startIssuer()]);
  const signIn = {
    GRAPHIQL_CLIENT_ID: 'pages',
    GRAPHIQL_SIGN_IN_PARAMS: 'scope=api',
    GRAPHIQL_ISSUER: issuer.url,
  };
  const { url, output } = await startCommand('serve', {
    env: { RSA_KEY: rsa.keyFile, ...issuer.settings, ...signIn },
  });
  for (const path of ['/graphql', '/desk']) {
    const page = await (await fetch(new URL(path, url), { headers: { accept: 'text/html' } })).text();
    expect(page).toContain('"clientId":"pages","params":"scope=api"');
  }
  expect(output()).not.toContain('GRAPHIQL_');
});

test('the defaults hold', async () => {
  const [rsa, issuer] = await Promise.all([startScriptedRsa(withToken()), startIssuer()]);
  const oauth = oauthSettings({ issuer: `${rsa.origin}/oauth`, apiUrl: rsa.origin });
  const { url, printed } = await startCommand('serve', { env: { ...oauth, ...issuer.settings, AUTH: '' } });
  const self = await issuer.as({
    scope: defaults.AUTH_SELF_SCOPE,
    [defaults.AUTH_SELF_CLAIM]: 'ana@example.com',
  });
  expect(codes(await ask(url, ANA))).toEqual(['UNAUTHENTICATED']);
  expect(codes(await ask(url, ANA, await issuer.as({ scope: defaults.AUTH_SCOPE })))).toEqual([]);
  expect(codes(await ask(url, ME, self))).toEqual([]);
  expect(rsa.calls.filter((call) => call.lookup)).toHaveLength(1);
  expect(scopeAskedOf(rsa)).toBe(defaults.RSA_OAUTH_SCOPE);
  expect(await hasGraphiql(url)).toBe(true);
  expect(await allowedOrigin(url, 'https://desk.example.com')).toBeNull();
  await printed(/"audit"/);

  const ids = (count) => ({ variables: { ids: Array(count).fill('ana') }, ...self });
  const many = 'query ($ids: [ID!]!) { users(ids: $ids) { authenticators { id } } }';
  expect(codes(await ask(url, many, ids(defaults.MAX_LOOKUPS)))).not.toContain('LIMIT_EXCEEDED');
  expect(codes(await ask(url, many, ids(defaults.MAX_LOOKUPS + 1)))).toEqual(['LIMIT_EXCEEDED']);
});

test('other values take effect', async () => {
  const [rsa, issuer] = await Promise.all([startScriptedRsa(withToken()), startIssuer()]);
  const env = {
    ...oauthSettings({ issuer: `${rsa.origin}/oauth`, apiUrl: rsa.origin }),
    RSA_OAUTH_CLIENT_ID: 'desk',
    RSA_OAUTH_SCOPE: 'one,two',
    AUTH_ISSUER: 'a name',
    AUTH_JWKS_URL: `${issuer.url}/keys`,
    AUTH_AUDIENCE: 'one, whole',
    AUTH_SCOPE: 'all',
    AUTH_SELF_SCOPE: 'own',
    AUTH_SELF_CLAIM: 'uid:id',
    CACHE_TTL_SECONDS: '0',
    CORS_ORIGINS: 'https://desk.example.com',
    NODE_ENV: 'production',
  };
  const { url } = await startCommand('serve', { env });
  const as = (scope) => issuer.as({ iss: 'a name', aud: 'one, whole', uid: 'id-ana', scope });
  expect(codes(await ask(url, ANA, await as('all')))).toEqual([]);
  expect(codes(await ask(url, ME, await as('own')))).toEqual([]);
  expect(rsa.calls.filter((call) => call.id === 'id-ana')).toHaveLength(2);
  expect(scopeAskedOf(rsa)).toBe('one two');
  expect(new URLSearchParams(rsa.calls[0].body).get('client_id')).toBe('desk');
  expect(await hasGraphiql(url)).toBe(false);
  expect(await allowedOrigin(url, env.CORS_ORIGINS)).toBe(env.CORS_ORIGINS);
});

test.each([
  ['HTTPS_PROXY', 'NO_PROXY'],
  ['https_proxy', 'no_proxy'],
])('%s is used, unless %s has the host', async (proxyName, exceptionsName) => {
  const { keyFile } = await startScriptedRsa();
  for (const exceptions of ['', '127.0.0.1']) {
    const [proxy, rsa] = await Promise.all([startDeadEnd(), startDeadEnd()]);
    const network = { [proxyName]: `http://${proxy.host}`, [exceptionsName]: exceptions };
    await runCommand(['check'], {
      env: { RSA_KEY: keyFile, RSA_API_URL: `https://${rsa.host}`, ...network },
    });
    expect([proxy.connections > 0, rsa.connections > 0]).toEqual([!exceptions, !!exceptions]);
  }
});
