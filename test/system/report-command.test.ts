import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { workbook } from '../../bench/harness/workbook.js';
import { CASES } from '../../src/sandbox/cases.js';
import { CLI, runCommand, startNode } from '../support/command.js';
import { openDesk, startDesk } from '../support/desk.js';
import { projectFile, tempDir, tempFile } from '../support/files.js';
import { codes, freePort } from '../support/http.js';
import { startRedis } from '../support/redis.js';
import { inTurn, reply, startScriptedRsa, startTestSandbox } from '../support/rsa.js';
import { serve } from '../support/service.js';

const NAMES = [
  ...CASES.keys(),
  'CORP\\locked',
  'John.Doe@example.com',
  'nobody',
  'bad-response',
  'bo@exampl...',
  '',
];
const ROWS = [['Name', 'Username'], ...NAMES.map((name, index) => [index % 2 ? '=André' : 'Lee, Ann', name])];

test('the same file gives the same CSV and counts from the page and from the command', async () => {
  const sandbox = await startTestSandbox();
  const { choose, shows, button, download, status } = await openDesk(await startDesk(sandbox));
  const files = {
    'staff.csv': Buffer.from(['Staff', ...ROWS.map((row) => row.join(';'))].join('\r\n'), 'latin1'),
    'staff.xlsx': workbook({ Staff: ROWS }),
  };
  for (const [name, content] of Object.entries(files)) {
    await choose(content, name);
    await shows(`rows in ${name}`);
    await button('Start').click();
    const fromPage = await download();
    expect(fromPage).toHaveLength(ROWS.length);
    expect(fromPage.join('\n')).toMatch(/CORP\\locked.registered/);

    const output = join(tempDir(), 'report.csv');
    const args = ['report', tempFile(content, name), '--output', output];
    const printed = (await runCommand(args, { env: { RSA_KEY: sandbox.keyFile } })).output;
    expect(readFileSync(output, 'utf8')).toBe(`${fromPage.join('\r\n')}\r\n`);
    expect(await status()).toContain(printed.trim().split('\n').at(-1).replaceAll(',', ''));
  }
});

test('with REDIS_URL it keeps the pause that RSA asked of the service', async () => {
  const port = await freePort();
  const [rsa] = await Promise.all([
    startScriptedRsa(inTurn(reply(429, {}, { 'retry-after': '3600' }))),
    startRedis(port),
  ]);
  const env = { RSA_KEY: rsa.keyFile, REDIS_URL: `redis://127.0.0.1:${port}` };
  expect(codes(await (await serve(env)).user('ana'))).toEqual(['RATE_LIMITED']);
  const { child, printed, exited } = startNode([CLI, 'report', tempFile('ann')], { env });
  await printed(/Too many requests. Trying again in \d+ minutes/);
  child.kill('SIGTERM');
  expect(await exited).toEqual({ status: 2, output: expect.stringMatching(/ann,unknown.*RATE_LIMITED/) });
  expect(rsa.calls).toHaveLength(1);
});

test('on a terminal it redraws one bar, with the time left', async () => {
  const { keyFile } = await startTestSandbox({ latencyMs: 200 });
  const names = Array.from({ length: 100 }, (_, index) => `p${index}@example.com`).join('\n');
  const command = `"${process.execPath}" "${CLI}" report "${tempFile(names)}" --output report.csv`;
  const options = { cwd: tempDir(), env: { PATH: process.env.PATH, RSA_KEY: keyFile } };
  const { stdout } = await promisify(execFile)('script', ['-qec', command, '/dev/null'], options);
  const bars = stdout.split('\r\x1b[K').filter((line) => /^[█░]{20} /.test(line));
  expect(bars).toContainEqual(
    expect.stringMatching(/^█+░+ \d+% asked, \d+ of 100 rows. About \d+ seconds? left$/),
  );
  expect(bars.filter((bar) => bar.includes('\n'))).toEqual([]);
});

test.each([
  ['locked\nno-devices', 0, ['no-devices,none']],
  ['locked\ntoken-unknown', 2, []],
])("the docs' nightly job on %j ends with status %i", async (names, status, published) => {
  const [, script] = /## A nightly report.*?```sh\n(.*?)```/s.exec(projectFile('docs/operations.md'));
  const cwd = tempDir();
  writeFileSync(join(cwd, 'api.key'), (await startTestSandbox()).keyFile);
  writeFileSync(join(cwd, 'staff.csv'), `Email\n${names}`);
  writeFileSync(join(cwd, 'report.csv'), '');
  const job = script.replace(/^cd .*/m, '').replace('securid-graphql ', `"${process.execPath}" "${CLI}" `);
  const { code = 0 } = await promisify(execFile)('sh', ['-c', job], {
    cwd,
    env: { PATH: process.env.PATH },
  }).catch((error) => error);
  expect(code).toBe(status);
  expect(readFileSync(join(cwd, 'report.csv'), 'utf8').match(/no-devices,none|unknown/g) ?? []).toEqual(
    published,
  );
});
