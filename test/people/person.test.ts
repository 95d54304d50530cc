import { expect, test } from 'vitest';
import { enrollmentOf } from '../../src/people/enrollment.js';
import { usabilityOf } from '../../src/people/hardware-token.js';
import { findingsOf } from '../../src/people/person.js';

const NOW = Date.UTC(2025, 0, 1);
const PAST = '2024-12-31T23:59:59.000Z';
const UNREADABLE = new Error('unreadable');
const ACCOUNT = { status: 'Enabled', pendingDeletion: false, lockedMethods: [], highRisk: false };
const TOKEN = { tokenStatus: 'Enabled', tokenState: 'Activated', pinSet: true, expiryDate: null };
const HEALTHY = { account: { value: ACCOUNT }, authenticators: { value: [{}] }, tokens: { value: [] } };

const findingsWith = (change) => findingsOf({ ...HEALTHY, ...change }, NOW);
const codesWith = (change) => findingsWith(change).map(({ code }) => code);
const failed = (message, retryable = true) => ({ failure: { message, retryable } });

test.each([
  [{}, 'USABLE', 'REGISTERED', []],
  [{ tokenStatus: 'ENABLED', tokenState: null, pinSet: null }, 'USABLE', 'REGISTERED', []],
  [{ pinSet: false }, 'USABLE', 'REGISTERED', ['TOKEN_WITHOUT_PIN']],
  [{ pinSet: UNREADABLE }, 'USABLE', 'REGISTERED', ['NOT_CHECKED']],
  [{ expiryDate: PAST }, 'EXPIRED', 'NONE_USABLE', ['TOKEN_NOT_USABLE']],
  [{ tokenStatus: 'Expired' }, 'EXPIRED', 'NONE_USABLE', ['TOKEN_NOT_USABLE']],
  [{ tokenStatus: UNREADABLE, expiryDate: PAST }, 'EXPIRED', 'NONE_USABLE', ['TOKEN_NOT_USABLE']],
  [{ tokenStatus: 'Disabled', expiryDate: UNREADABLE }, 'DISABLED', 'NONE_USABLE', ['TOKEN_NOT_USABLE']],
  [{ tokenState: 'Unassigned' }, 'UNASSIGNED', 'NONE_USABLE', ['TOKEN_NOT_USABLE']],
  [{ tokenState: 'Activation Pending' }, 'NOT_ACTIVATED', 'NONE_USABLE', ['TOKEN_NOT_USABLE']],
  [{ tokenState: 'Replaced' }, 'UNKNOWN', 'UNKNOWN', ['NOT_CHECKED']],
  [{ tokenState: UNREADABLE }, 'UNKNOWN', 'UNKNOWN', ['NOT_CHECKED']],
  [{ tokenStatus: null }, 'UNKNOWN', 'UNKNOWN', ['NOT_CHECKED']],
  [{ expiryDate: UNREADABLE }, 'UNKNOWN', 'UNKNOWN', ['NOT_CHECKED']],
])('an only token with %o is %s, and its owner %s', (change, usability, enrollment, codes) => {
  const token = { ...TOKEN, ...change };
  expect(usabilityOf(token, NOW)).toBe(usability);
  expect(enrollmentOf([], [token], NOW)).toBe(enrollment);
  expect(codesWith({ authenticators: { value: [] }, tokens: { value: [token] } })).toEqual(codes);
});

test.each([
  [[], [], 'NONE'],
  [[{}], undefined, 'REGISTERED'],
  [undefined, [TOKEN], 'REGISTERED'],
  [[], undefined, undefined],
  [undefined, [], undefined],
  [undefined, [{ ...TOKEN, tokenStatus: null }], undefined],
])('the authenticators %j and the tokens %j give %s', (authenticators, tokens, expected) => {
  expect(enrollmentOf(authenticators, tokens, NOW)).toBe(expected);
});

test.each([
  [{ status: 'Disabled' }, 'ACCOUNT_DISABLED', 'The account is disabled.'],
  [{ status: 'Suspended' }, 'ACCOUNT_DISABLED', 'The account is suspended.'],
  [{ status: 'Pending Deletion' }, 'PENDING_DELETION', 'The account is pending deletion.'],
  [
    { status: 'Disabled', pendingDeletion: true },
    'PENDING_DELETION',
    'The account is disabled and pending deletion.',
  ],
  [{ lockedMethods: ['APPROVE', 'SMS'] }, 'METHOD_LOCKED', 'Locked: Approve and SMS OTP.'],
  [{ highRisk: true }, 'HIGH_RISK', 'The user is marked as high risk, so a policy may refuse them.'],
  [{ status: null }, 'NOT_CHECKED', "The account's status is not known."],
  [{ pendingDeletion: UNREADABLE }, 'NOT_CHECKED', "The account's status is not known."],
  [{ lockedMethods: null }, 'NOT_CHECKED', 'Whether anything is locked is not known.'],
  [{ highRisk: UNREADABLE }, 'NOT_CHECKED', 'Whether the user is marked as high risk is not known.'],
])('an account with %o is %s', (change, code, message) => {
  const findings = findingsWith({ account: { value: { ...ACCOUNT, ...change } } });
  expect(findings).toMatchObject([{ code, message }]);
  expect(findings[0].userAction).not.toMatch(/console|Users >|“/);
});

test('errors come before warnings', () => {
  const account = { value: { ...ACCOUNT, status: null, highRisk: true, lockedMethods: ['SMS'] } };
  expect(codesWith({ account, authenticators: { value: [] } })).toEqual([
    'METHOD_LOCKED',
    'NO_AUTHENTICATOR',
    'NOT_CHECKED',
    'HIGH_RISK',
  ]);
});

test('each cause of failure is one finding, which names the parts that it hit', () => {
  const down = failed('RSA is unavailable.');
  const findings = findingsWith({ account: down, authenticators: failed('Refused.', false), tokens: down });
  expect(findings).toMatchObject([
    {
      code: 'NOT_CHECKED',
      message: 'Could not be checked: the account and hardware tokens. RSA is unavailable.',
      adminAction: 'Try again in a moment.',
    },
    { code: 'NOT_CHECKED', message: 'Could not be checked: authenticators. Refused.' },
  ]);
});
