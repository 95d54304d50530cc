import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startNode } from '../support/command.js';
import { openDesk } from '../support/desk.js';
import { ROOT } from '../support/files.js';
import { freePort, listenForTest } from '../support/http.js';
import { usualReply } from '../support/rsa.js';
import { serveScripted } from '../support/service.js';

const hasProviderSession = async (page) =>
  (await page.context().cookies()).some(({ name }) => name === '_session');

const START = join(ROOT, 'examples/help-desk/start.js');

/** What `npm run example:help-desk` runs. */
async function startExample(env = {}) {
  const example = startNode([START], { env: { PORT: '0', ...env } });
  const origin = await example.printed(/(?<=page is at )http:\S+(?=\/\n)/);
  return { ...example, origin, serviceUrl: /http:\S+\/graphql/.exec(example.output())?.[0] };
}

test("it works across origins, moves the service when its port is taken, ignores a deployment's key, and stops all on Ctrl+C", async () => {
  const taken = await listenForTest(createServer());
  const example = await startExample({ PORT: String(taken), FEDERATION_KEY: 'email' });
  expect(example.output()).toContain(`Port ${taken} is taken`);
  expect((await fetch(`${example.origin}/@fs${join(ROOT, 'LICENSE')}`)).status).toBe(403);
  const { page, button, shows, choose, download } = await openDesk(example.origin);
  await button('john.doe@example.com').click();
  await shows('2 authenticators');
  await choose('no-devices@example.com');
  await button('Start').click();
  expect((await download())[1]).toMatch(/^no-devices@example.com,none,/);
  expect(await hasProviderSession(page)).toBe(true);
  await button('Sign out').click();
  await button('Sign in').waitFor();
  expect(await hasProviderSession(page)).toBe(false);

  example.child.kill('SIGINT');
  expect((await example.exited).status).toBe(0);
  await expect(fetch(example.origin)).rejects.toThrow();
  await expect(fetch(example.serviceUrl)).rejects.toThrow();
});

test("it fails with the service's own message when that cannot start", async () => {
  const { status, output } = await startNode([START], { env: { PORT: '0', LOG_LEVEL: 'loud' } }).exited;
  expect(status).toBe(1);
  expect(output).toContain('LOG_LEVEL');
  expect(output).not.toContain('page is at');
});

test('it calls the service in VITE_GRAPHQL_URL, from an origin in CORS_ORIGINS and from no other', async () => {
  const port = await freePort();
  const { origin } = await startExample({ VITE_GRAPHQL_URL: `http://127.0.0.1:${port}/graphql` });
  const { calls } = await serveScripted(usualReply, { PORT: String(port), CORS_ORIGINS: origin });
  const { page, search, shows } = await openDesk(origin.replace('127.0.0.1', 'localhost'), { as: null });
  await shows('The service could not be reached');
  expect(calls).toEqual([]);

  await page.goto(origin);
  await search('ana');
  await shows('1 authenticator');
});
