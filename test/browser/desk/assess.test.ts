import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assess } from '../../../browser/desk/findings/assess.js';
import { toPeople } from '../../../browser/desk/report/person.js';
import { rowOf } from '../../../browser/desk/report/row.js';

const NOW = Date.now();
const [PAST, FUTURE] = ['2001-01-01T00:00:00.000Z', '2999-01-01T00:00:00.000Z'];
const FAILED = { failure: { code: 'UPSTREAM_UNAVAILABLE', retryable: true } };

const known = (value, gaps = []) => ({ value, gaps });
const HEALTHY = {
  readsAccounts: true,
  account: known({ status: 'Enabled', pendingDeletion: false, lockedMethods: [], highRisk: false }),
  authenticators: known([{}]),
  tokens: known([]),
};
const findingsOf = (person) => assess(person, NOW).findings;
const findsNoCause = (person) => findingsOf(person).some(({ text }) => text === 'No cause found here.');

/** Mostly the first value, so that healthy people are not rare. */
const mostly = (usual, ...others) =>
  fc.oneof(
    { arbitrary: fc.constant(usual), weight: 8 },
    { arbitrary: fc.constantFrom(...others), weight: 2 },
  );
const orMissing = (value) =>
  fc.oneof(
    { arbitrary: value.map((it) => known(it)), weight: 12 },
    { arbitrary: fc.constantFrom(FAILED, undefined), weight: 1 },
  );

const account = fc.record({
  status: mostly('Enabled', 'Disabled', 'Pending Deletion', 'Suspended', null),
  pendingDeletion: mostly(false, true, null),
  lockedMethods: mostly([], ['SMS'], ['APPROVE', 'TOKEN'], null),
  highRisk: mostly(false, true, null),
});
const token = fc.record({
  tokenStatus: mostly('Enabled', 'Disabled', 'Expired', 'Lost', null),
  tokenState: mostly('Activated', 'Activation Pending', 'Unassigned', 'Replaced', null),
  expiryDate: mostly(FUTURE, PAST, null),
  pinSet: mostly(true, false, null),
});
const people = fc.record({
  readsAccounts: mostly(true, false),
  account: orMissing(account),
  authenticators: orMissing(fc.array(fc.constant({}), { maxLength: 1 })),
  tokens: orMissing(fc.array(token, { maxLength: 2 })),
});

/** The person with each part failed in turn, and with each value unreadable in turn. */
function spoilt(person) {
  const gap = (path) => [{ path, code: 'UPSTREAM_BAD_RESPONSE' }];
  const { account, tokens } = person;
  return [
    ...['account', 'authenticators', 'tokens'].map((part) => ({ [part]: FAILED })),
    ...Object.keys(account?.value ?? {}).map((field) => ({
      account: known({ ...account.value, [field]: null }, gap(field)),
    })),
    ...(tokens?.value ?? []).flatMap((one, index) =>
      Object.keys(one).map((field) => ({
        tokens: known(tokens.value.with(index, { ...one, [field]: null }), gap(`${index}.${field}`)),
      })),
    ),
  ].map((change) => ({ ...person, ...change }));
}

const isUsable = ({ tokenStatus, tokenState, expiryDate }) =>
  tokenStatus === 'Enabled' && expiryDate !== PAST && [null, 'Activated'].includes(tokenState);

test('no cause is found only when all is known and there is a way to sign in, and never through a failure', () => {
  let withNoCause = 0;
  const property = fc.property(people, (person) => {
    expect(spoilt(person).filter(findsNoCause)).toEqual([]);
    for (const finding of findingsOf(person)) expect(finding.next).toMatch(/\w.*\.$/);
    if (!findsNoCause(person)) return;
    withNoCause += 1;
    expect(findingsOf(person)).toHaveLength(1);
    expect(person).toMatchObject({
      readsAccounts: true,
      account: { value: { status: 'Enabled', lockedMethods: [] } },
    });
    expect([person.account.value.pendingDeletion, person.account.value.highRisk]).not.toContain(true);
    expect(person.authenticators.value.length + person.tokens.value.filter(isUsable).length).toBeGreaterThan(
      0,
    );
  });
  fc.assert(property, { seed: 25, numRuns: 3000 });
  expect(withNoCause).toBeGreaterThan(200);
});

test("a report's row has the findings of the person's page, and no empty cell for what is not known", () => {
  const property = fc.property(people, ({ readsAccounts, account, ...lists }) => {
    const parts = JSON.parse(JSON.stringify(readsAccounts ? { account, ...lists } : lists));
    const row = rowOf({ ...toPeople(['ann'])[0], parts }, readsAccounts);
    expect(row).toMatchObject(assess({ ...parts, readsAccounts }, NOW));
    expect(row.accountStatus === '').toBe(!readsAccounts);
    expect(row.lockedMethods === '').toBe(!readsAccounts || account?.value?.lockedMethods?.length === 0);
  });
  fc.assert(property, { seed: 25, numRuns: 1000 });
});

test.each([
  [{ tokenStatus: 'Enabled' }, 'registered', 'No cause found here.'],
  [
    { tokenStatus: 'Enabled', tokenState: 'Activation Pending' },
    'none usable',
    'Hardware token 1 is not yet activated.',
  ],
  [{ tokenStatus: 'Enabled', tokenState: 'Unassigned' }, 'none usable', 'Hardware token 1 is not assigned.'],
  [{ tokenStatus: 'Expired', expiryDate: PAST }, 'none usable', 'Hardware token 1 has expired.'],
  [{ tokenStatus: 'Lost', expiryDate: PAST }, 'none usable', 'Hardware token 1 has expired.'],
  [
    { tokenStatus: 'Enabled', tokenState: 'Replaced' },
    'unknown',
    'Hardware token 1 may or may not be usable.',
  ],
])('someone with only the token %j is %s: %s', (token, result, text) => {
  const person = { ...HEALTHY, authenticators: known([]), tokens: known([token]) };
  expect(assess(person, NOW)).toMatchObject({ result, findings: [{ text }] });
});

const event = (level, description) => ({
  level,
  description,
  time: PAST,
  method: 'Approve',
  application: 'VPN',
});

test.each([
  [['error', 'error', 'notice'], "RSA's last error: “event 0”"],
  [['critical'], "RSA's last error: “event 0”"],
  [[null, 'ERROR'], "RSA's last error: “event 1”"],
  [['notice', 'error'], 'Locked: SMS OTP.'],
  [[], 'Locked: SMS OTP.'],
])('with events of the levels %j, newest first, the first finding is %s', (levels, text) => {
  const events = known(levels.map((level, index) => event(level, `event ${index}`)));
  const account = known({ ...HEALTHY.account.value, lockedMethods: ['SMS'] });
  expect(findingsOf({ ...HEALTHY, account, events })[0].text).toBe(text);
});

test.each([
  [undefined, true],
  [FAILED, true],
  [known([event('notice', 'fine')]), false],
])('the events %j do not hold the verdict back, and it says whether they were seen', (events, areUnseen) => {
  const [{ text, note }] = findingsOf({ ...HEALTHY, events });
  expect([text, note.includes('events were not seen')]).toEqual(['No cause found here.', areUnseen]);
});
