import { expect, test } from 'vitest';
import { toCsv } from '../../../browser/desk/report/download.js';
import { peopleIn } from '../../../browser/desk/report/plan.js';
import { released } from '../../release/released.js';
import { readFile } from '../../support/read-file.js';

const ADDED = released('e465a0f/report.json').columns.join();

/** The download for this file, where everyone has these parts. */
async function download(content, parts = {}, choices = {}) {
  const { list } = await readFile(content, choices);
  const { table, column } = list;
  const people = peopleIn(list);
  for (const person of people) Object.assign(person.parts, parts);
  return toCsv(table, column, people, 'account' in parts);
}

const known = (value, gaps = []) => ({ value, gaps });
const failed = (code, more) => ({ failure: { code, ...more } });
const NONE = known([]);
const PHONE = known([{}]);
const ENABLED = { tokenStatus: 'Enabled', expiryDate: '2999-01-01T00:00:00.000Z' };
const EXPIRED = { tokenStatus: 'Enabled', expiryDate: '2001-01-01T00:00:00.000Z' };
const UNREADABLE_DATE = known(
  [{ tokenStatus: 'Enabled' }],
  [{ path: '0.expiryDate', code: 'UPSTREAM_BAD_RESPONSE' }],
);
const NO_ONE = failed('NOT_FOUND', { isNoSuchUser: true });

test.each([
  ['a phone', PHONE, NONE, 'registered,1,0,0,,,'],
  [
    'a usable token with no PIN',
    NONE,
    known([{ ...ENABLED, pinSet: false }, EXPIRED]),
    'registered,0,1,1,,,',
  ],
  ['a token that never expires', NONE, known([{ tokenStatus: 'Enabled' }]), 'registered,0,1,0,,,'],
  [
    'disabled and expired tokens',
    NONE,
    known([EXPIRED, { tokenStatus: 'Disabled' }]),
    'none usable,0,0,2,,,',
  ],
  ['nothing', NONE, NONE, 'none,0,0,0,,,'],
  ['a token with no status', NONE, known([{}]), 'unknown,0,,,,,'],
  ['that and a phone', PHONE, known([{ tokenStatus: 'Lost' }]), 'registered,1,,,,,'],
  ['an expiry that cannot be read', NONE, UNREADABLE_DATE, 'unknown,0,,,,,UPSTREAM_BAD_RESPONSE'],
  ['no phone, and tokens that failed', NONE, failed('UPSTREAM_ERROR'), 'unknown,0,,,,,UPSTREAM_ERROR'],
  ['a phone, and tokens that failed', PHONE, failed('UPSTREAM_ERROR'), 'registered,1,,,,,UPSTREAM_ERROR'],
  ['a failed list, and no tokens', failed('RATE_LIMITED'), NONE, 'unknown,,0,0,,,RATE_LIMITED'],
  ['no such user', NO_ONE, NO_ONE, 'not found,,,,,,NOT_FOUND'],
  ['another 404', failed('NOT_FOUND'), failed('NOT_FOUND'), 'unknown,,,,,,NOT_FOUND'],
  ['no answer yet', undefined, undefined, 'unknown,,,,,,'],
])('the row for %s', async (_, authenticators, tokens, row) => {
  const parts = JSON.parse(JSON.stringify({ authenticators, tokens }));
  expect(await download('ann', parts)).toBe(`\ufeffperson,${ADDED}\r\nann,${row}\r\n`);
});

test.each([
  [known({ status: 'Enabled', lockedMethods: [] }), 'Enabled,,'],
  [
    known({ status: 'Disabled', pendingDeletion: true, lockedMethods: ['SMS', 'TOKEN'] }),
    '"Disabled, pending deletion",SMS TOKEN,',
  ],
  [
    known({ status: '=1+1' }, [{ path: 'lockedMethods', code: 'UPSTREAM_BAD_RESPONSE' }]),
    "'=1+1,unknown,UPSTREAM_BAD_RESPONSE",
  ],
  [known({ status: null, lockedMethods: null }), 'unknown,unknown,'],
  [failed('UPSTREAM_TIMEOUT'), 'unknown,unknown,UPSTREAM_TIMEOUT'],
])('the account %j is written as %s', async (account, cells) => {
  expect(await download('ann', { authenticators: NONE, tokens: NONE, account })).toContain(
    `none,0,0,0,${cells}\r\n`,
  );
});

test('what a spreadsheet would run is written as text, and a number stays a number', async () => {
  const cells = ['=1+1', ' @SUM(A1)', '+44 20', '-2+3', '＝1', '-5', 'x,=1'];
  const csv = await download(
    `=head;Email\n${cells.map((cell, row) => `${cell};a${row}@example.com`).join('\n')}`,
  );
  expect(csv.split('\r\n').map((line) => line.split(';')[0])).toEqual([
    ...["\ufeff'=head", "'=1+1", "' @SUM(A1)", "'+44 20", "'-2+3", "'＝1", '-5', `"x,'=1"`, ''],
  ]);
});

test.each([
  ['pasted cells get commas', 'Name\tEmail\nAnn\ta@example.com', 'Name,Email'],
  ['bars do too', 'Name|Email\nAnn|a@example.com', 'Name,Email'],
  [
    "a file's own columns are kept",
    'Email,Authenticators,Account status,Result\na@example.com,1,2,3',
    'Email,Authenticators,Account status,Result',
  ],
])('%s', async (_, content, heads) => {
  expect((await download(content)).split('\r\n')[0]).toBe(`\ufeff${heads},${ADDED}`);
});

test.each([
  'ann@example.com\n-bo@example.com',
  'jdoe\nasmith',
  'result;Email;error\n=won;a@example.com;"x\ny"\nlost;;',
  'Name\tLogin\nLee, Ann\tann',
])('the download of %j, fed back in, gives the same download', async (content) => {
  const first = await download(content, { authenticators: PHONE, tokens: NONE });
  expect(await download(first, { authenticators: PHONE, tokens: NONE })).toBe(first);
});
