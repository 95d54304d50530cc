import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startCommand } from '../support/command.js';
import { ROOT, tempDir } from '../support/files.js';
import { ask } from '../support/http.js';

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd })).stdout;

// Without scripts: the build is done, and another would rewrite files that other tests are running.
async function packed() {
  const dir = tempDir();
  await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', dir);
  return join(dir, readdirSync(dir)[0]);
}

/** A repository of the working tree as it stands, so that the test covers changes that are not yet committed. */
async function gitUrl() {
  const dir = tempDir();
  const files = (
    await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  ).split('\0');
  for (const file of files)
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(dir, file));
  await run(dir, 'git', 'init');
  await run(dir, 'git', 'add', '.');
  await run(
    dir,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-m',
    'Snapshot',
  );
  return `git+${pathToFileURL(dir)}`;
}

test.each([
  ['npm pack', packed],
  ['a git URL', gitUrl],
])(
  'installed from %s, the demo answers a query, with none of the development packages',
  { timeout: 900_000 },
  async (_, source) => {
    const cwd = tempDir();
    writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
    await run(cwd, 'npm', 'install', '--prefer-offline', await source());

    const { url } = await startCommand('demo', { cwd, cli: join(cwd, 'node_modules/.bin/securid-graphql') });
    const { data } = await ask(url, '{ me { authenticators { name } } }', {
      headers: { 'apollo-federation-include-trace': 'ftv1' },
    });
    expect(data.me.authenticators[0].name).toBe("john.doe@example.com's FIDO token");
    const development = [
      '@apollo/gateway',
      '@apollo/client',
      '@graphql-hive/gateway-runtime',
      'vite',
      'react',
      'typescript',
    ];
    expect(development.filter((name) => existsSync(join(cwd, 'node_modules', name)))).toEqual([]);
  },
);
