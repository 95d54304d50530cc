import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { demoExamples } from '../../src/server/pages/examples.js';
import { CLI, runCommand, startCommand, startNode } from '../support/command.js';
import { projectFile, tempDir } from '../support/files.js';
import { ask, codes, freePort, listenForTest, postQuery } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { createGate, startScriptedRsa, usualReply } from '../support/rsa.js';
import { ONE_USER, serve } from '../support/service.js';

test('--help and --version', async () => {
  const { version } = JSON.parse(projectFile('package.json'));
  expect(await runCommand(['--version'])).toEqual({ status: 0, output: `${version}\n` });
  expect(await runCommand(['serve', '--help'])).toEqual({
    status: 0,
    output: expect.stringContaining('check [user]'),
  });
});

test.each([
  [['sevre'], {}, /"sevre" is not a command/],
  [['serve', '--port', '1'], {}, /Unknown option '--port'/],
  [['serve'], {}, /AUTH=none/],
  [['demo'], { PORT: 'x' }, /PORT: must be/],
  [['demo'], { PORT: '4000', METRICS_PORT: '4000' }, /METRICS_PORT: must differ from PORT/],
  [['demo'], { SHUTDOWN_DELAY_SECONDS: '5s' }, /SHUTDOWN_DELAY_SECONDS: must be/],
  [['schema'], { FEDERATION_KEY: 'mail' }, /FEDERATION_KEY: must be/],
  [['sandbox', '--quota', 'many'], {}, /--quota: must be/],
])('the mistake in %j gets a short message and no stack trace', async (args, env, message) => {
  const { status, output } = await runCommand(args, { env });
  expect([status, output]).toEqual([1, expect.stringMatching(message)]);
  expect(output).not.toMatch(/\n\s+at /);
});

test('a port in use is named, with the fix', async () => {
  const port = String(await listenForTest(createServer()));
  const message = `Port ${port} is already in use. Stop what is on it, or choose another with`;
  expect(await runCommand(['demo'], { env: { PORT: port } })).toEqual({
    status: 1,
    output: `${message} PORT.\n`,
  });
  expect(await runCommand(['demo'], { env: { PORT: '0', METRICS_PORT: port } })).toEqual({
    status: 1,
    output: `${message} METRICS_PORT.\n`,
  });
  expect(await runCommand(['sandbox', '--port', port])).toEqual({
    status: 1,
    output: `${message} --port.\n`,
  });
});

test("the demo runs its examples on invented data, and ignores a real deployment's settings", async () => {
  const rsa = await startScriptedRsa();
  const env = { RSA_KEY: rsa.keyFile, RSA_API_URL: rsa.origin, AUTH: 'jwt', HOST: '0.0.0.0' };
  const { url, printed } = await startCommand('demo', { env });
  await printed(/data is invented/);
  const [byEmail, me, search, oneFails, report] = await Promise.all(
    demoExamples().graphiql.map((query) => ask(url, query)),
  );
  expect(me.data.me.authenticators[0].name).toBe("john.doe@example.com's FIDO token");
  expect([me.data.me, byEmail.data.userByEmail].map((user) => user.authenticators.length)).toEqual([3, 2]);
  expect(oneFails.data.users.map((user) => user.authenticators?.length)).toEqual([3, 0, undefined]);
  expect(report.data.rsaUsers.map((user) => user?.rsaEnrollment)).toEqual([
    'REGISTERED',
    'NONE_USABLE',
    'NONE',
    undefined,
  ]);
  expect(search.data.searchRsaUsers.users.map(({ id }) => id)).toContain(byEmail.data.userByEmail.id);
  expect(rsa.calls).toEqual([]);
});

test('the sandbox writes a key that opens it, and keeps that key over a restart', async () => {
  const cwd = tempDir();
  const args = [
    CLI,
    'sandbox',
    '--port',
    String(await freePort()),
    '--none',
    '404',
    '--oauth-key-file',
    'client.jwk',
  ];
  const first = startNode(args, { cwd });
  const issuer = await first.printed(/http:\S+\/oauth/);
  const RSA_KEY_FILE = join(cwd, 'sandbox.key');
  expect(statSync(RSA_KEY_FILE).mode & 0o077).toBe(0);
  const services = [
    await serve({ RSA_KEY_FILE }),
    await serve({
      RSA_OAUTH_ISSUER: issuer,
      RSA_OAUTH_CLIENT_ID: 'securid-graphql-sandbox',
      RSA_OAUTH_KEY_FILE: join(cwd, 'client.jwk'),
      RSA_API_URL: new URL(issuer).origin,
    }),
  ];
  first.child.kill();
  expect((await first.exited).status).toBe(0);

  await startNode(args, { cwd }).printed(/invented/);
  for (const { users } of services)
    expect(codes(await users(['markup', 'no-devices']))).toEqual(['NOT_FOUND']);
});

test('the sandbox never overwrites a real key', async () => {
  const cwd = tempDir();
  const real = (await startScriptedRsa()).keyFile.replace('"securid-graphql-sandbox"', '"real"');
  writeFileSync(join(cwd, 'sandbox.key'), real);
  expect(await runCommand(['sandbox', '--port', '0'], { cwd })).toEqual({
    status: 1,
    output: expect.stringContaining('left as it is'),
  });
  expect(readFileSync(join(cwd, 'sandbox.key'), 'utf8') === real).toBe(true);
});

test('on SIGTERM a running request finishes, new ones are turned away, and the status is 0', async () => {
  const gate = createGate();
  const rsa = await startScriptedRsa((call) => gate.opened.then(() => usualReply(call)));
  const { url, child, exited, printed } = await startCommand('serve', {
    env: { RSA_KEY: rsa.keyFile, AUTH: 'none' },
  });
  const running = ask(url, ONE_USER, { variables: { id: 'ana' } });
  await expect.poll(() => rsa.calls.length).toBe(1);
  child.kill('SIGTERM');
  await printed(/Stopping/);
  await expect.poll(() => fetch(url.replace('graphql', 'readyz')).catch(() => 'refused')).toBe('refused');

  gate.open();
  expect((await running).data.user.authenticators).toHaveLength(1);
  expect((await exited).status).toBe(0);
});

test('during the shutdown delay it is unready and alive, and answers without keeping connections', async () => {
  const env = { RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none', SHUTDOWN_DELAY_SECONDS: '600' };
  const { url, child, printed } = await startCommand('serve', { env });
  async function observe() {
    const response = await postQuery(url, ONE_USER, { variables: { id: 'ana' } });
    return {
      ready: (await fetch(new URL('readyz', url))).status,
      alive: (await fetch(new URL('healthz', url))).status,
      found: (await response.json()).data.user.authenticators.length,
      connection: response.headers.get('connection'),
    };
  }
  expect(await observe()).toEqual({ ready: 200, alive: 200, found: 1, connection: 'keep-alive' });
  child.kill('SIGTERM');
  await printed(/Stopping in 600 s/);
  expect(await observe()).toEqual({ ready: 503, alive: 200, found: 1, connection: 'close' });
});

test('METRICS_PORT takes /metrics away from the API, and has nothing else', async () => {
  const env = { RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none', METRICS_PORT: '0' };
  const { url, child, exited, printed } = await startCommand('serve', { env });
  const metricsUrl = await printed(/http:\S+\/metrics/);
  await ask(url, '{ __typename }');
  expect(await (await fetch(metricsUrl)).text()).toContain('securid_requests_total{status="200"} 1');
  expect((await fetch(new URL('metrics', url))).status).toBe(404);
  expect((await postQuery(new URL('graphql', metricsUrl), '{ __typename }')).status).toBe(404);
  child.kill('SIGTERM');
  expect((await exited).status).toBe(0);
});

test('a client that never finishes its request cannot hold up the stop', async () => {
  const env = { RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none', RSA_TIMEOUT_MS: '100' };
  const { url, child, exited } = await startCommand('serve', { env });
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  socket.write(
    'POST /graphql HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\ncontent-length: 9\r\nexpect: 100-continue\r\n\r\n',
  );
  await new Promise((resolve) => socket.once('data', resolve));
  child.kill('SIGTERM');
  expect((await exited).status).toBe(0);
});

test('serve logs the redirect URI to register', async () => {
  const env = {
    RSA_KEY: (await startScriptedRsa()).keyFile,
    ...(await startIssuer()).settings,
    SIGN_IN_CLIENT_ID: 'desk',
  };
  const { url, printed } = await startCommand('serve', { env });
  expect(await printed(/redirect URI \S+/)).toBe(`redirect URI ${url}`);
});
