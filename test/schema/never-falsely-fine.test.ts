import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startIssuer } from '../support/issuer.js';
import { serveScripted } from '../support/service.js';
import { PAST, people, replyAbout, UNREADABLE } from './generated-people.js';

const FIELDS = 'rsaEnrollment rsaFindings { code severity message adminAction userAction }';
const ACCOUNT_CODES = ['ACCOUNT_DISABLED', 'PENDING_DELETION', 'METHOD_LOCKED', 'HIGH_RISK'];

const WAYS = {
  email: (id) => `userByEmail(email: "${id}@example.com")`,
  name: (id) => `rsaUsers(names: ["Someone <${id}@example.com>"])`,
  id: (id) => `user(id: "${id}")`,
};
const RIGHTS = {
  directory: () => ({ groups: ['Desk'] }),
  anyone: () => ({}),
  self: (id) => ({ scope: 'authenticators:read:self', email: `${id}@example.com` }),
  nothing: () => ({ scope: 'other' }),
};

const cases = fc.record({
  person: people,
  way: fc.constantFrom('email', 'email', 'name', 'name', 'id'),
  right: fc.constantFrom('directory', 'directory', 'directory', 'directory', 'anyone', 'self', 'nothing'),
});

// What follows is judged from what RSA has, and shares no code with the rules.

const isUsable = ({ tokenStatus, tokenState, expiryDate }) =>
  tokenStatus === 'Enabled' &&
  ['Activated', null].includes(tokenState) &&
  ![PAST, UNREADABLE].includes(expiryDate);

const isUnusable = ({ tokenStatus, tokenState, expiryDate }) =>
  ['Disabled', 'Expired'].includes(tokenStatus) ||
  ['Unassigned', 'Activation Pending'].includes(tokenState) ||
  expiryDate === PAST;

const isHealthy = ({ userStatus, markDeleted, highRiskUser, isSmsLocked }) =>
  userStatus === 'Enabled' && !markDeleted && !highRiskUser && isSmsLocked === false;

function expectedEnrollment({ hasPhone, tokens, faults }) {
  if ((!faults.devices && hasPhone) || (!faults.tokens && tokens.some(isUsable))) return 'REGISTERED';
  if (faults.devices || faults.tokens) return null;
  if (tokens.length === 0) return 'NONE';
  return tokens.every(isUnusable) ? 'NONE_USABLE' : 'UNKNOWN';
}

const showsNothing = ({ account, hasPhone, tokens, faults }) =>
  !faults.devices &&
  !faults.tokens &&
  isHealthy(account) &&
  (hasPhone || tokens.length > 0) &&
  tokens.every((token) => isUsable(token) && [true, null].includes(token.pinSet));

test('NONE, NONE_USABLE and [] come out just when all that they rest on is known', async () => {
  const issuer = await startIssuer();
  const asked = { count: 0 };
  const { query } = await serveScripted((call) => replyAbout(asked.person, asked.id, call), {
    ...issuer.settings,
    AUTH_READ_DIRECTORY: 'groups=Desk',
  });
  const seen = [];

  const property = fc.asyncProperty(cases, async ({ person, way, right }) => {
    const id = `person${asked.count++}`;
    Object.assign(asked, { person, id });
    const options = await issuer.as(RIGHTS[right](id));
    const { data, errors = [] } = await query(`{ found: ${WAYS[way](id)} { ${FIELDS} } }`, options);
    const user = [data.found].flat()[0];
    const { rsaEnrollment = null, rsaFindings = null } = user ?? {};
    const hasError = (field) => errors.some(({ path }) => !user || path.at(-1) === field);
    expect(hasError('rsaEnrollment')).toBe(rsaEnrollment === null);
    expect(hasError('rsaFindings')).toBe(rsaFindings === null);

    const needsLookup = way !== 'id' || right === 'self';
    if (right === 'nothing' || (needsLookup && person.faults.lookup)) {
      return void expect([rsaEnrollment, rsaFindings]).toEqual([null, null]);
    }
    expect(rsaEnrollment).toBe(expectedEnrollment(person));
    seen.push(rsaEnrollment);
    const failures = [person.faults.devices, person.faults.tokens].filter(Boolean);
    if (rsaFindings === null) return void expect(failures).toHaveLength(2);

    const seesAccount = right === 'directory' && way !== 'id';
    const codes = rsaFindings.map(({ code }) => code);
    expect(codes.length === 0).toBe(seesAccount && showsNothing(person));
    if (codes.length === 0) seen.push('[]');
    expect(codes.includes('NO_AUTHENTICATOR')).toBe(rsaEnrollment === 'NONE');
    if (!seesAccount || failures.length > 0) expect(codes).toContain('NOT_CHECKED');
    if (!seesAccount) expect(codes.filter((code) => ACCOUNT_CODES.includes(code))).toEqual([]);
    expect(rsaFindings.map(({ severity }) => severity).join(' ')).not.toContain('WARNING ERROR');
  });
  await fc.assert(property, { seed: 34, numRuns: 500 });

  for (const result of ['REGISTERED', 'NONE_USABLE', 'NONE', 'UNKNOWN', null, '[]']) {
    expect(seen.filter((one) => one === result).length, String(result)).toBeGreaterThan(3);
  }
}, 120_000);
