import { createPrivateKey } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, runCommand, startCommand, startNode } from '../support/command.js';
import { projectFile, ROOT, tempDir, tempFile } from '../support/files.js';
import { ask, freePort } from '../support/http.js';
import { key, startTestSandbox } from '../support/rsa.js';
import { ofAllReleases, released } from './released.js';

const all = (part) => ofAllReleases('commands.json', (file) => file[part]);
const [help, version, commands, sandboxFlags, routes] = [
  'help',
  'version',
  'commands',
  'sandboxFlags',
  'routes',
].map(all);
const manifest = JSON.parse(projectFile('package.json'));
const JOHN = '{ userByEmail(email: "john.doe@example.com") { authenticators { id } } }';

test('the package keeps its name, its command and its exports', () => {
  const { name, bin, exports } = released('manifest.json');
  expect(manifest.name).toBe(name);
  for (const command of bin) expect(join(ROOT, manifest.bin[command])).toBe(CLI);
  for (const path of exports) expect(existsSync(join(ROOT, manifest.exports[path]))).toBe(true);
});

test.each(help)('%s lists every command and flag', async (word) => {
  const { status, output } = await runCommand([word]);
  expect(status).toBe(0);
  const flags = sandboxFlags.flat().filter((arg) => arg.startsWith('--'));
  expect(output.split(/\s+/)).toEqual(expect.arrayContaining([...commands, ...flags]));
});

test.each(version)('%s prints the version', async (flag) => {
  expect(await runCommand([flag])).toEqual({ status: 0, output: `${manifest.version}\n` });
});

test.each(all('runs').map((args) => [args]))('%j succeeds', async (args) => {
  const env = { RSA_KEY: (await startTestSandbox()).keyFile, AUTH: args.includes('--token') ? 'none' : '' };
  const { status, output } = await runCommand(args, { env });
  expect(status, output).toBe(0);
});

test.each(['e465a0f', '2236cb3'])('a report has the columns of %s, in their order', async (release) => {
  const env = { RSA_KEY: (await startTestSandbox()).keyFile };
  const { output } = await runCommand(['report', tempFile('email\njohn.doe@example.com\n')], { env });
  expect(output).toContain(['email', ...released(`${release}/report.json`).columns].join());
});

test('`demo` answers on every route', async () => {
  const { url } = await startCommand('demo');
  for (const { path, accept, status, type } of routes) {
    const response = await fetch(new URL(path, url), { headers: { accept }, redirect: 'manual' });
    await response.arrayBuffer();
    const got = { path, status: response.status, type: response.headers.get('content-type')?.split(';')[0] };
    expect(got).toEqual({ path, status, type });
  }
});

test.each(sandboxFlags.map((flags) => [flags.join(' '), flags]))('`sandbox` takes %s', async (_, flags) => {
  const cwd = tempDir();
  await startNode([CLI, 'sandbox', ...flags], { cwd }).printed(/http:\/\/127\.0\.0\.1:\d+/);
  const files = flags.includes('--key-file') ? flags.filter((arg) => arg.includes('.')) : ['sandbox.key'];
  expect(files.filter((file) => !existsSync(join(cwd, file)))).toEqual([]);
});

test('`sandbox` and `serve` open key files in the released format, and `sandbox` keeps their keys', async () => {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const pem = key.export({ type: 'pkcs1', format: 'pem' });
  const jwk = key.export({ format: 'jwk' });
  const write = (template, values) => tempFile(`${JSON.stringify(released(template, values), null, 2)}\n`);
  const writeBoth = () => [write('sandbox-api-key.json', { pem, origin }), write('sandbox-jwk.json', jwk)];

  const [keyFile, jwkFile] = writeBoth();
  const flags = ['--port', String(port), '--key-file', keyFile, '--oauth-key-file', jwkFile];
  await startNode([CLI, 'sandbox', ...flags]).printed(/http:\/\/127\.0\.0\.1:\d+/);
  const [savedKey, savedJwk] = [keyFile, jwkFile].map((path) => JSON.parse(readFileSync(path, 'utf8')));
  expect(createPrivateKey(savedKey.accessKey).equals(key)).toBe(true);
  expect(createPrivateKey({ key: savedJwk, format: 'jwk' }).equals(key)).toBe(true);

  // Fresh copies, since the sandbox may have written its own over the first ones.
  const [keyPath, jwkPath] = writeBoth();
  for (const env of released('sandbox-settings.json', { origin, keyPath, jwkPath })) {
    const { url } = await startCommand('serve', { env });
    expect((await ask(url, JOHN)).data.userByEmail?.authenticators).toHaveLength(3);
  }
});
