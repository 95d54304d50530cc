import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { workbook } from '../../bench/harness/workbook.js';
import { CLI, runCommand, startNode } from '../support/command.js';
import { tempDir } from '../support/files.js';
import { reply, startScriptedRsa, startTestSandbox, usualReply } from '../support/rsa.js';
import { manyIds } from '../support/service.js';

const EARLIER = 'an earlier report';
const addresses = (count) => manyIds(count, 'p').map((name) => `${name}@example.com`);
const linesOf = (csv) => csv.split('\r\n').slice(1, -1);

/** Starts the command in a folder that has `people.csv`, and an earlier `out.csv`. */
function startReport({ keyFile }, content, args = [], env = {}) {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'people.csv'), content);
  writeFileSync(join(cwd, 'out.csv'), EARLIER);
  const running = startNode([CLI, 'report', ...args], { cwd, env: { RSA_KEY: keyFile, ...env } });
  const ended = Promise.all([running.exited, text(running.child.stdout), text(running.child.stderr)]).then(
    ([{ status }, stdout, stderr]) => {
      const output = readFileSync(join(cwd, 'out.csv'), 'utf8');
      return { status, stdout, stderr, output, files: readdirSync(cwd).sort() };
    },
  );
  return { ...running, cwd, ended };
}

const TO_FILE = ['people.csv', '--output', 'out.csv'];
const report = (rsa, content, args = [], env = {}) =>
  startReport(rsa, content, [...TO_FILE, ...args], env).ended;

test('from standard input to standard output, with three calls a person, the counts, and no name elsewhere', async () => {
  const sandbox = await startTestSandbox();
  const { child, ended } = startReport(sandbox, '', ['-']);
  child.stdin.end('Name,Login\nJohn,john.doe@example.com\n=1+1,CORP\\locked\nGone,nobody\n');
  const { status, stdout, stderr } = await ended;
  expect(linesOf(stdout)).toEqual([
    'John,john.doe@example.com,registered,2,1,0,Enabled,,',
    "'=1+1,CORP\\locked,registered,1,0,0,Enabled,TOKEN,",
    'Gone,nobody,not found,,,,,,NOT_FOUND',
  ]);
  expect(sandbox.calls).toHaveLength(3 + 4 + 1);
  expect(stderr).toContain('Row 1 is the header');
  expect(stderr).toContain(
    'Done: 3 of 3 rows.\n2 registered, 0 none usable, 0 none, 1 not found, 0 unknown, 1 disabled or locked, 0 with an error\n',
  );
  expect(stderr).not.toMatch(/john|CORP|nobody/i);
  expect(status).toBe(0);
});

test.each([
  ['token-unknown', 'unknown,0,,,Enabled,,', '1 unknown'],
  ['locks-unknown', 'registered,1,0,0,Enabled,unknown,', '1 row has a value that is not known'],
  ['bad-response', 'unknown,,,,Enabled,,UPSTREAM_BAD_RESPONSE', "1 row: RSA's answer could not be read"],
  ['bo@exampl...', 'unknown,,,,unknown,unknown,BAD_USER_INPUT', 'row 2: the name is cut short'],
])('a value of %s is not known, so the status is 2', async (name, cells, message) => {
  const { status, stdout, stderr, output } = await report(await startTestSandbox(), `Username\n${name}`);
  expect([status, stdout, linesOf(output)]).toEqual([2, '', [`${name},${cells}`]]);
  expect(stderr).toContain(message);
});

const TWO_COLUMNS = 'Work email,Manager\nann@example.com,boss@example.com';
const TWO_SHEETS = workbook({ Staff: [['ann@example.com']], Leavers: [['bo@example.com']] });

test.each([
  [TWO_COLUMNS, TO_FILE, /Which column.*\n {2}--column 'Work email'\n {2}--column Manager\n$/s],
  [TWO_COLUMNS, [...TO_FILE, '--column', 'Mail'], /no column “Mail”.*--column Manager/s],
  [TWO_SHEETS, TO_FILE, /Which sheet.*--sheet Staff\n {2}--sheet Leavers/s],
  ['ann', [...TO_FILE, '--sheet', 'Staff'], /no sheets. Leave out --sheet/],
  ['ann', [...TO_FILE, '--header-row', '7'], /Row 7.*--header-row 0/s],
  ['ann', [...TO_FILE, '--header-row', 'first'], /--header-row must be/],
  ['ann', [...TO_FILE, '--encoding', 'klingon'], /no encoding “klingon”.*--encoding windows-1250/s],
  ['%PDF-1.7', TO_FILE, /people.csv: This file is a PDF/],
  ['', ['missing.csv', '--output', 'out.csv'], /missing.csv cannot be read: no such file/],
  ['', ['.', '--output', 'out.csv'], /cannot be read: it is a folder/],
  ['', ['--output', 'out.csv'], /report takes one file/],
  ['ann', ['people.csv', '--output', 'missing/out.csv'], /cannot be written: no such file/],
  ['ann', ['people.csv', '--output', '.'], /cannot be written: it is a folder/],
  ['ann', ['people.csv', '--output', './people.csv'], /it is the file of people/],
])('it stops before any call, says why, and changes no file: %#', async (content, args, message) => {
  const rsa = await startScriptedRsa();
  const ended = await startReport(rsa, content, args).ended;
  expect(ended).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
    output: EARLIER,
    files: ['out.csv', 'people.csv'],
  });
  expect(ended.stderr).not.toMatch(/@example|\n\s+at /);
  expect(rsa.calls).toEqual([]);
});

test.each([
  [TWO_COLUMNS, ['--column', 'manager'], 'boss@example.com,registered'],
  [TWO_SHEETS, ['--sheet', 'Leavers'], 'bo@example.com,registered'],
  ['Ann Lee\nbo@example.com', ['--header-row', '0'], 'Ann Lee,registered'],
  [Buffer.from('Name,Email\n\xa3ucja,a@example.com', 'latin1'), ['--encoding', 'windows-1250'], 'Łucja,'],
])('a flag makes the choice: %#', async (content, flags, start) => {
  expect((await report(await startScriptedRsa(), content, flags)).output).toContain(start);
});

test.each([
  ['every call', () => reply(403)],
  ['both lists', (call) => (call.lookup ? usualReply(call) : reply(403))],
])(
  'when RSA refuses the key for %s, it says what to check and keeps the earlier report',
  async (_, script) => {
    expect(await report(await startScriptedRsa(script), addresses(3).join('\n'))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/The answer was 403.*Help Desk Administrator.*No report was written/s),
      output: EARLIER,
    });
  },
);

test('when it gives up half way, it writes every row', async () => {
  const rsa = await startScriptedRsa((call) => (rsa.calls.length > 90 ? reply(403) : usualReply(call)));
  const { status, stderr, output } = await report(rsa, addresses(1000).join('\n'));
  expect([status, linesOf(output).length]).toEqual([2, 1000]);
  expect(linesOf(output)[0]).toContain('registered');
  expect(linesOf(output).at(-1)).toContain('unknown');
  expect(stderr).toMatch(/The answer was 403.*Stopped: \d+ of 1,000 rows/s);
});

test('a person whose calls hang is not blamed on the host or the network, once another has been found', async () => {
  const rsa = await startScriptedRsa((call) =>
    call.lookup?.email === 'p1@example.com' ? undefined : usualReply(call),
  );
  const { status, stderr } = await report(rsa, addresses(2).join('\n'));
  expect([status, stderr]).toEqual([2, expect.stringContaining('RSA is not answering')]);
  expect(stderr).not.toMatch(/wrong host|proxy/);
});

test.each(['SIGINT', 'SIGTERM'])('at %s it writes every row, though calls hang', async (signal) => {
  const rsa = await startScriptedRsa((call) =>
    /^p\d\d+@/.test(call.lookup?.email) ? undefined : usualReply(call),
  );
  const env = { RSA_TIMEOUT_MS: '600000', LOG_LEVEL: 'info' };
  const { child, cwd, printed, ended } = startReport(rsa, addresses(100).join('\n'), TO_FILE, env);
  await printed(/10% asked, 10 of 100 rows. About/);
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe(EARLIER);
  child.kill(signal);
  const { status, stderr, output, files } = await ended;
  expect([status, files]).toEqual([2, ['out.csv', 'people.csv']]);
  expect(linesOf(output).map((line) => line.split(',')[1])).toEqual([
    ...Array(10).fill('registered'),
    ...Array(90).fill('unknown'),
  ]);
  expect(stderr).toMatch(/"failed":\["p10@example.com".*Stopped: 10 of 100 rows/s);
});

test('LOG_LEVEL=info writes audit lines to standard error, and the settings of the service do not get in the way', async () => {
  const env = { LOG_LEVEL: 'info', AUTH_ISSUER: 'not a URL', FEDERATION_KEY: 'id', MAX_LOOKUPS: '1' };
  const { ended } = startReport(await startTestSandbox(), 'locked\nnobody', ['people.csv'], env);
  const { stdout, stderr } = await ended;
  expect(linesOf(stdout)).toHaveLength(2);
  expect(stderr.match(/^\{.*/gm).map((line) => JSON.parse(line))).toMatchObject([
    { msg: 'audit', caller: 'report', read: ['locked'], failed: ['nobody'], codes: ['NOT_FOUND'] },
  ]);
});

test('it warns of a list that RSA does not know, and goes on', async () => {
  const names = manyIds(30, 'nobody_example.org#EXT#@corp').join('\n');
  const notFound = reply(404, { code: '404 NOT_FOUND', description: 'User not found' });
  const { status, stderr } = await report(await startScriptedRsa(() => notFound), names);
  expect(stderr).toMatch(/Warning: RSA knows none of the first 20 names.*mail address.*30 not found/s);
  expect(status).toBe(0);
});

test('--output keeps the link that it is, and the permissions of the earlier file', async () => {
  const { child, cwd, ended } = startReport(await startScriptedRsa(), '', ['-', '--output', 'link.csv']);
  chmodSync(join(cwd, 'out.csv'), 0o660);
  symlinkSync('out.csv', join(cwd, 'link.csv'));
  child.stdin.end('ann');
  expect((await ended).output).toContain('ann,registered');
  expect(statSync(join(cwd, 'out.csv')).mode & 0o777).toBe(0o660);
});

test('the example in --help runs against the sandbox command', async () => {
  const cwd = tempDir();
  const example = /RSA_KEY_FILE=(\S+) securid-graphql (report .*)/.exec(
    (await runCommand(['report', '-h'])).output,
  );
  await startNode([CLI, 'sandbox', '--port', '0', '--key-file', example[1]], { cwd }).printed(/http:/);
  writeFileSync(join(cwd, 'staff.xlsx'), workbook({ Staff: [['Email'], ['token-expired@example.com']] }));
  expect((await runCommand(example[2].split(' '), { cwd, env: { RSA_KEY_FILE: example[1] } })).status).toBe(
    0,
  );
  expect(readFileSync(join(cwd, 'report.csv'), 'utf8')).toContain(
    'token-expired@example.com,none usable,0,0,1',
  );
});
