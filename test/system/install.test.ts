import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { workbook } from '../../bench/harness/workbook.js';
import { startCommand, startNode } from '../support/command.js';
import { openDesk, startDesk } from '../support/desk.js';
import { readDockerfile } from '../support/dockerfile.js';
import { ROOT, tempDir, tempFile } from '../support/files.js';
import { ask } from '../support/http.js';
import { brokenLinks } from '../support/links.js';
import { startTestSandbox } from '../support/rsa.js';

const SLOW = { timeout: 600_000 };
const DEVELOPMENT = [
  '@apollo/gateway',
  '@apollo/client',
  '@graphql-hive/gateway-runtime',
  'vite',
  'react',
  'typescript',
];

// Without the NODE_ENV that vitest sets, which would change the build.
const env = {
  ...process.env,
  NODE_ENV: undefined,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

/**
 * The working tree as it stands, so that the tests cover changes that are not yet committed. It has the bundled pages,
 * and of the development packages only the compiler: `npm ci` has just proved the rest, which takes a minute each time.
 */
async function checkout() {
  const dir = tempDir();
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of [...files.split('\0'), 'dist/browser'])
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(dir, file), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
  const { typescript, '@types/node': types } = manifest.devDependencies;
  const devDependencies = { typescript, '@types/node': types };
  writeFileSync(join(dir, 'package.json'), JSON.stringify({ ...manifest, devDependencies }));
  return dir;
}

async function gitUrl() {
  const dir = await checkout();
  await run(dir, 'git', 'init');
  await run(dir, 'git', 'add', '--force', '.');
  await run(dir, 'sh', '-c', 'git -c user.name=test -c user.email=test@example.com commit -m Snapshot');
  return `git+${pathToFileURL(dir)}`;
}

// Without scripts: the build is done, and another would rewrite files that other tests are running.
async function packed() {
  const dir = tempDir();
  await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', dir);
  return join(dir, readdirSync(dir)[0]);
}

async function installLocally(source) {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  await run(cwd, 'npm', 'install', source);
  const modules = join(cwd, 'node_modules');
  return { cli: join(modules, '.bin/securid-graphql'), home: join(modules, 'securid-graphql'), modules };
}

async function installGlobally(source) {
  const prefix = tempDir();
  await run(prefix, 'npm', 'install', '--global', '--prefix', prefix, source);
  const home = join(prefix, 'lib/node_modules/securid-graphql');
  return { cli: join(prefix, 'bin/securid-graphql'), home, modules: join(home, 'node_modules') };
}

/** Traced, since that loads packages which nothing else does. */
async function expectToAnswer(url, modules) {
  const { data } = await ask(
    url,
    '{ userByEmail(email: "john.doe@example.com") { authenticators { name } } }',
    {
      headers: { 'apollo-federation-include-trace': 'ftv1' },
    },
  );
  expect(data.userByEmail.authenticators[0].name).toBe("john.doe@example.com's FIDO token");
  expect(DEVELOPMENT.filter((name) => existsSync(join(modules, name)))).toEqual([]);
}

test.each([
  ['from npm pack', packed, installLocally],
  ['from a git URL', gitUrl, installLocally],
  ['globally from a git URL', gitUrl, installGlobally],
])(
  'installed %s, the demo, the help desk page and a report run, and the docs are there',
  SLOW,
  async (_, source, install) => {
    const { cli, home, modules } = await install(await source());
    const { url } = await startCommand('demo', { cli });
    await expectToAnswer(url, modules);
    expect((await fetch(url, { headers: { accept: 'text/html' } })).status).toBe(200);

    const sandbox = await startTestSandbox();
    const desk = await openDesk(await startDesk(sandbox, { cli }));
    await desk.search('john.doe');
    await desk.shows('2 authenticators');
    const staff = workbook({ Staff: [['token-only@example.com']] });
    await desk.choose(staff, 'staff.xlsx');
    await desk.button('Start').click();
    const row = 'token-only@example.com,registered,0,1,0,Enabled,,';
    expect((await desk.download())[1]).toBe(row);
    const report = startNode([cli, 'report', tempFile(staff)], { env: { RSA_KEY: sandbox.keyFile } });
    expect(await report.exited).toEqual({ status: 0, output: expect.stringContaining(row) });

    expect(brokenLinks(home)).toEqual([]);
  },
);

test('with neither a build nor the tools for one, prepare says what to do', async () => {
  expect(await startNode([join(ROOT, 'scripts/prepare.js')]).exited).toEqual({
    status: 1,
    output: expect.stringMatching(/no built dist\/.*npm ci --include=dev/s),
  });
});

test('beside a build and the package files alone, prepare has nothing to do', async () => {
  const cwd = tempDir();
  cpSync(join(ROOT, 'package.json'), join(cwd, 'package.json'));
  expect(await run(cwd, 'npm', 'run', '--silent', 'prepare')).toBe('');
});

/** Does what each stage's COPY and RUN say, with a folder for its WORKDIR. Gives the last stage's folder. */
async function build(stages, context) {
  let previous = {};
  for (const stage of stages) {
    const dir = tempDir();
    for (const [instruction, rest] of stage.steps) {
      if (instruction === 'RUN') await run(dir, 'sh', '-c', rest);
      if (instruction !== 'COPY') continue;
      const [from, to] = rest.split(' ').slice(-2);
      const source = rest.startsWith('--from=')
        ? join(previous.dir, relative(previous.WORKDIR, from))
        : join(context, from);
      cpSync(source, join(dir, to), { recursive: true, verbatimSymlinks: true });
    }
    previous = { ...stage, dir };
  }
  return previous.dir;
}

test("the Dockerfile's commands give a service that answers, and stops on SIGTERM", SLOW, async () => {
  const stages = readDockerfile();
  const cwd = await build(stages, await checkout());
  const image = stages.at(-1);
  const [program, ...args] = [...JSON.parse(image.ENTRYPOINT), ...JSON.parse(image.CMD)];
  expect(program).toBe('node');

  const settings = {
    HOST: '127.0.0.1',
    PORT: '0',
    AUTH: 'none',
    RSA_KEY: (await startTestSandbox()).keyFile,
  };
  const { child, exited, printed } = startNode(args, { cwd, env: { ...image.env, ...settings } });
  await expectToAnswer(await printed(/http:\/\/[\d.:]+\/graphql/), join(cwd, 'node_modules'));
  child.kill('SIGTERM');
  expect((await exited).status).toBe(0);
});
