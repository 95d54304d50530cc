import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { expect } from 'vitest';
import { createProvider } from '../../examples/help-desk/provider.js';
import { loadEnv } from '../../src/settings/env.js';
import { startProgram } from './command.js';
import { projectFile, tempFile } from './files.js';
import { freePort, listenForTest } from './http.js';
import { serveScripted } from './service.js';

const SECRET = randomBytes(16).toString('hex');
/** That of the example's provider. The recipe has another. */
const AUDIENCE = 'https://authenticators.example.com';

const section = projectFile('docs/sign-in.md').split('## oauth2-proxy')[1];
const [settings, command] = [...section.matchAll(/```sh\n([^`]+)```/g)].map(([, text]) => text);

const fillIn = (text, values) =>
  text.replace(/<([\w-]+)>/g, (_, name) => values[name]).replace(/securid-graphql$/m, AUDIENCE);

/** oidc-provider, the service and the real oauth2-proxy, with the settings and the command that the docs give. */
export async function startBehindProxy({ tokenSeconds, env, script } = {}) {
  const server = createServer();
  const issuer = `http://127.0.0.1:${await listenForTest(server)}`;
  const address = `127.0.0.1:${await freePort()}`;
  const origin = `http://${address}`;
  const moreClients = [
    {
      client_id: 'proxy',
      grant_types: ['authorization_code', 'refresh_token'],
      redirect_uris: [`${origin}/oauth2/callback`],
    },
    { client_id: 'machine', grant_types: ['client_credentials'], response_types: [], redirect_uris: [] },
  ].map((client) => ({
    ...client,
    client_secret: SECRET,
    token_endpoint_auth_method: 'client_secret_basic',
  }));
  server.on(
    'request',
    createProvider({ issuer, redirectUris: [`${origin}/desk`], tokenSeconds, moreClients }),
  );

  const lines = fillIn(settings.replace('https://<host>', issuer), { 'machine-client-id': 'machine' });
  const service = await serveScripted(script, { ...loadEnv({}, tempFile(lines)), AUTH: 'jwt', ...env });
  const filled = fillIn(command, {
    'proxy-address': address,
    'service-url': service.origin,
    issuer,
    'proxy-client-id': 'proxy',
    'public-url': origin,
    // An answer that renews the cookie would undo a test's clearing of it, so it is renewed only where it has to be.
    'refresh-time': tokenSeconds ? '1s' : '4m',
  });
  const secrets = { OAUTH2_PROXY_CLIENT_SECRET: SECRET, OAUTH2_PROXY_COOKIE_SECRET: SECRET };
  const proxy = startProgram('sh', ['-c', `exec ${filled}`], { env: { PATH: process.env.PATH, ...secrets } });
  await expect.poll(() => fetch(`${origin}/ping`).then(({ status }) => status, proxy.output)).toBe(200);

  async function machineToken() {
    const response = await fetch(`${issuer}/token`, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`machine:${SECRET}`)}` },
      body: new URLSearchParams({ grant_type: 'client_credentials', scope: 'api' }),
    });
    return (await response.json()).access_token;
  }
  return { origin, service, machineToken };
}
