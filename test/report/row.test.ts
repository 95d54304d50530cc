import { expect, test } from 'vitest';
import { toCsv } from '../../src/report/csv.js';
import { countIncomplete } from '../../src/report/row.js';
import { readFile } from '../support/read-file.js';
import { device, HEALTHY_ACCOUNT } from '../support/rsa.js';
import { simulateReport } from '../support/simulated-report.js';

const ok = (body) => ({ status: 200, body });
const tokens = (...sidTokens) => ok({ sidTokens });
const account = (more) => ok({ id: 'id-ann', ...HEALTHY_ACCOUNT, ...more });
const NO_PHONE = ok([]);
const PHONE = ok([device('id-ann')]);
const ENABLED = { tokenStatus: 'Enabled', expiryDate: '2999-01-01T00:00:00.000Z' };
const EXPIRED = { tokenStatus: 'Enabled', expiryDate: '2001-01-01T00:00:00.000Z' };
const NO_ONE = { status: 404, body: { code: '404 NOT_FOUND', description: 'User ann not found' } };
const ERROR = { status: 500 };

/** A report on one person, for whom RSA gives these replies. A function is given the seconds since the start. */
async function reportOn(replies, options) {
  const { list } = await readFile('ann');
  const all = { lookup: account(), devices: NO_PHONE, 'hardware-tokens': tokens(), ...replies };
  const answer = (_user, kind, now) => (typeof all[kind] === 'function' ? all[kind](now) : all[kind]);
  const { finish, people, calls } = await simulateReport(list, answer, options);
  const { readsAccounts } = await finish();
  const cells = toCsv(list, people, readsAccounts).split('\r\n')[1].slice('ann,'.length);
  return { cells, isKnown: countIncomplete(people) === 0, tally: people[0].tally, calls };
}

test.each([
  ['a phone', PHONE, tokens(), 'registered,1,0,0,Enabled,,', true],
  [
    'a token with no PIN',
    NO_PHONE,
    tokens({ ...ENABLED, pinSet: false }, EXPIRED),
    'registered,0,1,1,Enabled,,',
    true,
  ],
  [
    'a token that never expires',
    NO_PHONE,
    tokens({ tokenStatus: 'Enabled' }),
    'registered,0,1,0,Enabled,,',
    true,
  ],
  [
    'disabled and expired tokens',
    NO_PHONE,
    tokens(EXPIRED, { tokenStatus: 'Disabled' }),
    'none usable,0,0,2,Enabled,,',
    true,
  ],
  ['nothing', NO_PHONE, tokens(), 'none,0,0,0,Enabled,,', true],
  ['a token with no status', NO_PHONE, tokens({ tokenSerialNumber: '1' }), 'unknown,0,,,Enabled,,', false],
  [
    'a phone, and a token of an odd status',
    PHONE,
    tokens({ tokenStatus: 'Lost' }),
    'registered,1,,,Enabled,,',
    false,
  ],
  [
    'an expiry that cannot be read',
    NO_PHONE,
    tokens({ ...ENABLED, expiryDate: 'soon' }),
    'unknown,0,,,Enabled,,UPSTREAM_BAD_RESPONSE',
    false,
  ],
  [
    'a PIN flag that cannot be read',
    NO_PHONE,
    tokens({ ...ENABLED, pinSet: {} }),
    'registered,0,1,0,Enabled,,UPSTREAM_BAD_RESPONSE',
    true,
  ],
  ['no phone, and tokens that failed', NO_PHONE, ERROR, 'unknown,0,,,Enabled,,UPSTREAM_ERROR', false],
  ['a phone, and tokens that failed', PHONE, ERROR, 'registered,1,,,Enabled,,UPSTREAM_ERROR', false],
  ['a failed list, and no tokens', ERROR, tokens(), 'unknown,,0,0,Enabled,,UPSTREAM_ERROR', false],
])('the row for %s', async (_, devices, hardware, cells, isKnown) => {
  expect(await reportOn({ devices, 'hardware-tokens': hardware })).toMatchObject({ cells, isKnown });
});

test.each([
  [NO_ONE, 'not found,,,,,,NOT_FOUND', true, false],
  [{ status: 404, body: { message: 'No route' } }, 'unknown,,,,unknown,unknown,NOT_FOUND', false, false],
  [account({ userStatus: 'Disabled' }), 'none,0,0,0,Disabled,,', true, true],
  [account({ isSmsLocked: true, isTokenLocked: true }), 'none,0,0,0,Enabled,SMS TOKEN,', true, true],
  [
    account({ userStatus: 'Disabled', markDeleted: true }),
    'none,0,0,0,"Disabled, pending deletion",,',
    true,
    true,
  ],
  [account({ markDeleted: {} }), 'none,0,0,0,unknown,,UPSTREAM_BAD_RESPONSE', false, false],
  [
    account({ userStatus: '=1+1', isSmsLocked: {} }),
    "none,0,0,0,'=1+1,unknown,UPSTREAM_BAD_RESPONSE",
    false,
    true,
  ],
  [ok({ id: 'id-ann' }), 'none,0,0,0,unknown,unknown,', false, false],
])('the lookup %j gives %s', async (lookup, cells, isKnown, isDisabledOrLocked) => {
  expect(await reportOn({ lookup })).toMatchObject({ cells, isKnown, tally: { isDisabledOrLocked } });
});

test('without the right to read accounts, their cells are empty', async () => {
  expect((await reportOn({}, { readsAccounts: false })).cells).toBe('none,0,0,0,,,');
});

test.each([
  ['hardware-tokens', tokens(EXPIRED), 'none usable,0,0,1,Enabled,,'],
  ['hardware-tokens', tokens(ENABLED), 'registered,0,1,0,Enabled,,'],
  ['devices', NO_PHONE, 'none,0,0,0,Enabled,,'],
  ['devices', PHONE, 'registered,1,0,0,Enabled,,'],
])('when %s come only at a later try, no other call is repeated: %j', async (kind, later, cells) => {
  const report = await reportOn({ [kind]: (now) => (now < 12 ? ERROR : later) }, { latency: '20 ms' });
  expect(report.cells).toBe(cells);
  expect(report.calls.filter(({ passed }) => passed)).toHaveLength(3);
});
