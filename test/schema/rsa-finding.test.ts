import { expect, onTestFinished, test, vi } from 'vitest';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { HEALTHY_ACCOUNT, reply, startTestSandbox, usualReply } from '../support/rsa.js';
import { manyIds, serve, serveScripted } from '../support/service.js';

const LISTS = 'authenticators(includeBrowsers: false) { id } hardwareTokens { usability }';
const VERDICT = 'rsaEnrollment rsaFindings { code }';
const about = (name, fields = VERDICT) => `{ user: userByUsername(username: "${name}") { ${fields} } }`;
const codesOf = ({ rsaFindings }) => rsaFindings?.map(({ code }) => code);

async function serveSandbox(env, options) {
  const { keyFile, calls } = await startTestSandbox(options);
  return { ...(await serve({ RSA_KEY: keyFile, CACHE_TTL_SECONDS: '0', ...env })), calls };
}

const PEOPLE = {
  'john.doe': ['REGISTERED', []],
  'token-only': ['REGISTERED', []],
  'password-locked': ['REGISTERED', []],
  disabled: ['REGISTERED', ['ACCOUNT_DISABLED']],
  'pending-deletion': ['REGISTERED', ['PENDING_DELETION']],
  locked: ['REGISTERED', ['METHOD_LOCKED']],
  'high-risk': ['REGISTERED', ['HIGH_RISK']],
  'locks-unknown': ['REGISTERED', ['NOT_CHECKED']],
  'browser-only': ['NONE', ['NO_AUTHENTICATOR']],
  'token-expired': ['NONE_USABLE', ['TOKEN_NOT_USABLE']],
  'token-pending': ['NONE_USABLE', ['TOKEN_NOT_USABLE']],
  'token-unassigned': ['NONE_USABLE', ['TOKEN_NOT_USABLE']],
  'token-no-pin': ['REGISTERED', ['TOKEN_WITHOUT_PIN']],
  'token-unknown': ['UNKNOWN', ['NOT_CHECKED']],
};

test.each(['empty', '404'])("the sandbox's people are judged alike when none is %s", async (none) => {
  const { query } = await serveSandbox({}, { none });
  const names = Object.keys(PEOPLE);
  const { data, errors } = await query(`{ rsaUsers(names: ${JSON.stringify(names)}) { ${VERDICT} } }`);
  const judged = data.rsaUsers.map((user, index) => [names[index], [user.rsaEnrollment, codesOf(user)]]);
  expect([Object.fromEntries(judged), errors]).toEqual([PEOPLE, undefined]);
});

test('a failure leaves the enrollment null with its error, and is a finding with its cause', async () => {
  const { query } = await serveSandbox();
  const { data, errors } = await query(about('forbidden', 'rsaEnrollment rsaFindings { code message }'));
  const message =
    "Could not be checked: authenticators and hardware tokens. RSA refused this service's own credential.";
  expect(data.user).toEqual({ rsaEnrollment: null, rsaFindings: [{ code: 'NOT_CHECKED', message }] });
  expect(errors).toMatchObject([
    { path: ['user', 'rsaEnrollment'], extensions: { code: 'UPSTREAM_FORBIDDEN' } },
  ]);
});

test('a user who was found keeps the findings of their account when RSA refuses both lists', async () => {
  const disabled = (call) =>
    reply(200, { ...usualReply(call).body, ...HEALTHY_ACCOUNT, userStatus: 'Disabled' });
  const { query } = await serveScripted((call) => (call.lookup ? disabled(call) : reply(400)));
  const { data } = await query(about('ana', 'rsaFindings { message }'));
  expect(data.user.rsaFindings.map(({ message }) => message)).toEqual([
    'The account is disabled.',
    'Could not be checked: authenticators and hardware tokens. RSA answered “bad request”.',
  ]);
});

test.each([
  ['john.doe', undefined, 'NOT_FOUND'],
  ['..', undefined, 'BAD_USER_INPUT'],
  ['disabled', ['NOT_CHECKED'], undefined],
])('the id %s has the findings %j and the error %s', async (id, findings, code) => {
  const { query } = await serveSandbox();
  const result = await query(`{ user(id: "${id}") { rsaFindings { code } } }`);
  expect([codesOf(result.data.user), codes(result)[0]]).toEqual([findings, code]);
});

test("a search's hit is judged with the account that came with it", async () => {
  const { query, calls } = await serveSandbox();
  const { data } = await query(`{ searchRsaUsers(emailContains: "high-risk") { users { ${VERDICT} } } }`);
  expect([data.searchRsaUsers.users.map(codesOf), calls.length]).toEqual([[['HIGH_RISK']], 3]);
});

test.each([
  ['john.doe', 'rsaEnrollment', 2],
  ['token-only', 'rsaEnrollment', 3],
  ['token-only', LISTS, 3],
  ['token-only', `${LISTS} ${VERDICT} rsaAccount { status }`, 3],
  ['bad-response', `${LISTS} ${VERDICT}`, 3],
])('%s with { %s } costs %i calls, with the lookup', async (name, fields, count) => {
  const { query, calls } = await serveSandbox();
  await query(about(name, fields));
  expect(calls).toHaveLength(count);
});

test.each([
  [VERDICT, 3],
  [`${LISTS} ${VERDICT}`, 3],
  [`${LISTS} ${VERDICT} rsaAccount { status }`, 2],
  ['a: rsaFindings { code } b: rsaFindings { code } c: rsaFindings { code }', 1],
])('with MAX_LOOKUPS=6, { %s } fits for %i users', async (fields, most) => {
  const { query } = await serveScripted(undefined, { MAX_LOOKUPS: '6' });
  const codesFor = async (count) =>
    codes(await query(`{ rsaUsers(names: ${JSON.stringify(manyIds(count))}) { ${fields} } }`));
  expect([await codesFor(most), await codesFor(most + 1)]).toEqual([[], ['LIMIT_EXCEEDED']]);
});

test('a token that expires while its list is cached is expired in the next answer', async () => {
  const expiryDate = new Date(Date.now() + 60_000).toISOString();
  const tokens = reply(200, { sidTokens: [{ tokenStatus: 'Enabled', expiryDate }] });
  const script = (call) => (call.isHardware ? tokens : reply(200, []));
  const { query, calls } = await serveScripted(script, { CACHE_TTL_SECONDS: '600' });
  const ask = async () => (await query(`{ user(id: "ana") { ${LISTS} ${VERDICT} } }`)).data.user;
  expect(await ask()).toMatchObject({
    rsaEnrollment: 'REGISTERED',
    hardwareTokens: [{ usability: 'USABLE' }],
  });

  vi.setSystemTime(Date.now() + 120_000);
  onTestFinished(() => vi.useRealTimers());
  const later = await ask();
  expect(later).toMatchObject({ rsaEnrollment: 'NONE_USABLE', hardwareTokens: [{ usability: 'EXPIRED' }] });
  expect([codesOf(later)[0], calls.length]).toEqual(['TOKEN_NOT_USABLE', 2]);
});

test.each([
  ['reads anyone', {}],
  ['reads their own user', { scope: 'authenticators:read:self', email: 'ana@example.com' }],
])('a caller who only %s gets the same findings whatever the account is', async (_, claims) => {
  const issuer = await startIssuer();
  let account = {};
  const script = (call) =>
    call.lookup ? reply(200, { ...usualReply(call).body, ...account }) : usualReply(call);
  const env = { ...issuer.settings, AUTH_READ_DIRECTORY: 'groups=Desk', LOOKUP_TTL_SECONDS: '0' };
  const { query, logs } = await serveScripted(script, env);
  const fields = 'rsaFindings { code severity message adminAction userAction }';
  const answers = [];
  const troubled = { userStatus: 'Disabled', markDeleted: true, isSmsLocked: true, highRiskUser: true };
  for (account of [HEALTHY_ACCOUNT, troubled, { userStatus: {} }]) {
    answers.push(await query(about('ana', fields), await issuer.as(claims)));
  }
  expect(answers).toEqual(Array(3).fill(answers[0]));
  expect(answers[0].data.user.rsaFindings.at(-1).message).toMatch(/your sign-in does not allow it/);
  expect(logs.at(-1)).toMatchObject({ read: ['ana'], refused: [], failed: [] });
});
