import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { inventPeople } from '../../src/sandbox/directory.js';
import { createSchema } from '../../src/schema/index.js';
import { codes } from '../support/http.js';
import { NO_LOCKS, reply, startTestSandbox, usualReply } from '../support/rsa.js';
import { serve, serveScripted } from '../support/service.js';

const ACCOUNT =
  'rsaAccount { email username firstName lastName status pendingDeletion lockedMethods emergencyAccessStatus monthLastAuthenticated }';
const ana = (selection) => `{ userByEmail(email: "ana@example.com") { ${selection} } }`;
const withLookup = (answer, env) =>
  serveScripted((call) => (call.lookup ? reply(200, { id: 'id-ana', ...answer() }) : usualReply(call)), env);

async function serveSandbox(env) {
  const { keyFile, calls } = await startTestSandbox();
  return { ...(await serve({ RSA_KEY: keyFile, ...env })), calls };
}

test.each(['5', '0'])('with CACHE_TTL_SECONDS=%s, an account and one list are two calls', async (ttl) => {
  const { query, calls } = await serveSandbox({ CACHE_TTL_SECONDS: ttl });
  const { data } = await query(`{ userByUsername(username: "locked") { ${ACCOUNT} authenticators { id } } }`);
  expect(data.userByUsername.rsaAccount).toEqual({
    email: 'locked@example.com',
    username: 'locked',
    firstName: 'Locked',
    lastName: 'Example',
    status: 'Enabled',
    pendingDeletion: false,
    lockedMethods: ['TOKEN'],
    emergencyAccessStatus: 'Enabled',
    monthLastAuthenticated: expect.stringMatching(/^\w{3} 2025$/),
  });
  expect(calls).toHaveLength(2);
});

test('990 addresses with account and both lists are 2,970 calls, however short the cache is', async () => {
  const { query, calls, logs } = await serveSandbox({ CACHE_TTL_SECONDS: '0.05', RSA_TIMEOUT_MS: '100000' });
  const emails = inventPeople()
    .slice(11, 1001)
    .map(({ email }) => email);
  const result = await query(
    `query ($emails: [String!]!) { usersByEmail(emails: $emails) { ${ACCOUNT} authenticators { id } hardwareTokens { name } } }`,
    { variables: { emails } },
  );
  const accounts = result.data.usersByEmail.map(({ rsaAccount }) => rsaAccount);
  expect([codes(result), calls.length]).toEqual([[], 2970]);
  expect(accounts.map(({ email }) => email)).toEqual(emails);
  const states = accounts.map((it) => `${it.status} ${it.pendingDeletion} ${it.lockedMethods.length}`);
  expect([...new Set(states)].sort()).toEqual([
    'Disabled false 0',
    'Disabled true 0',
    'Enabled false 0',
    'Enabled false 1',
  ]);
  expect(JSON.stringify([result, logs])).not.toMatch(/202 555|emergency-/);
}, 120_000);

test('a lock shows once a list would, though the lookup is kept for longer', async () => {
  let isSmsLocked = false;
  const { query, calls } = await withLookup(() => ({ ...NO_LOCKS, isSmsLocked }), {
    CACHE_TTL_SECONDS: '0.2',
  });
  const locks = async () =>
    (await query(ana('rsaAccount { lockedMethods }'))).data.userByEmail.rsaAccount.lockedMethods;
  expect(await locks()).toEqual([]);
  isSmsLocked = true;
  await sleep(250);
  await query(ana('id'));
  expect(calls).toHaveLength(1);
  expect(await locks()).toEqual(['SMS']);
});

test('a recent account comes from the cache', async () => {
  const { query, calls } = await withLookup(() => ({}), { CACHE_TTL_SECONDS: '200' });
  expect(await query(ana(ACCOUNT))).toEqual(await query(ana(ACCOUNT)));
  expect(calls).toHaveLength(1);
});

test("when an address has moved, the new owner's account is never shown under the old owner's id", async () => {
  let owner = 'old';
  const { query } = await withLookup(() => ({ id: owner, firstName: owner }), { CACHE_TTL_SECONDS: '0.05' });
  await query(ana('id'));
  owner = 'new';
  await sleep(100);
  const moved = await query(ana('id rsaAccount { firstName }'));
  expect([moved.data.userByEmail, codes(moved)]).toEqual([{ id: 'old', rsaAccount: null }, ['NOT_FOUND']]);
  expect((await query(ana('id rsaAccount { firstName }'))).data.userByEmail).toEqual({
    id: 'new',
    rsaAccount: { firstName: 'new' },
  });
});

test.each([
  [{}, null, []],
  [{ isSmsLocked: null }, null, []],
  [{ isSmsLocked: false }, null, []],
  [{ ...NO_LOCKS, isVoiceLocked: null }, null, []],
  [{ ...NO_LOCKS, isSmsLocked: 'False' }, [], []],
  [{ isVoiceLocked: 'true', isApproveLocked: true, isTokenLocked: false }, ['APPROVE', 'VOICE'], []],
  [{ isSmsLocked: false, isTokenLocked: 'yes' }, null, ['UPSTREAM_BAD_RESPONSE']],
  [{ isSmsLocked: true, isFingerprintLocked: 0 }, null, ['UPSTREAM_BAD_RESPONSE']],
  [{ isSmsLocked: { locked: true } }, null, ['UPSTREAM_BAD_RESPONSE']],
])('the flags %j give %j, with the errors %j', async (flags, lockedMethods, expected) => {
  const { query } = await withLookup(() => ({ ...flags, userStatus: 'Enabled', lastName: '' }));
  const result = await query(ana('rsaAccount { lockedMethods status lastName }'));
  expect(result.data.userByEmail.rsaAccount).toEqual({ lockedMethods, status: 'Enabled', lastName: null });
  expect(codes(result)).toEqual(expected);
});

test.each([
  [
    { highRiskUser: true, identitySource: 'AD', lastSyncTime: '2025-02-17T22:44:09+01:00' },
    [true, 'AD', '2025-02-17T21:44:09.000Z'],
    0,
  ],
  [{ identitySource: '' }, [null, null, null], 0],
  [{ highRiskUser: 'maybe', identitySource: {}, lastSyncTime: 'today' }, [null, null, null], 3],
])('the risk, source and last synchronisation of %j are %j, with %i errors', async (sent, values, errors) => {
  const result = await (await withLookup(() => sent)).query(
    ana('rsaAccount { highRisk identitySource lastSyncTime }'),
  );
  expect([Object.values(result.data.userByEmail.rsaAccount), codes(result).length]).toEqual([values, errors]);
});

test('by id it is bad input that says how to ask, with no call', async () => {
  const { query, calls } = await serveScripted();
  const { errors } = await query(`{ user(id: "id-ana") { ${ACCOUNT} } }`);
  expect(errors).toMatchObject([
    { message: expect.stringContaining('userByEmail'), extensions: { code: 'BAD_USER_INPUT' } },
  ]);
  expect(calls).toEqual([]);
});

test('it counts as a list for MAX_LOOKUPS', async () => {
  const { query } = await serveScripted(undefined, { MAX_LOOKUPS: '1' });
  expect(codes(await query(ana(ACCOUNT)))).toEqual([]);
  expect(codes(await query(ana(`${ACCOUNT} authenticators { id }`)))).toEqual(['LIMIT_EXCEEDED']);
});

test.each([
  ['email', 'email', 'String', 'RsaAccount'],
  ['login', 'username', 'ID', 'RsaAccount'],
  ['rsaId', 'id', 'ID', 'undefined'],
  ['rsaAccount', 'username', 'String', 'String!'],
  ['login', 'username', 'RsaAccount', 'undefined'],
])(
  'with the key %s:%s of type %s, rsaAccount is %s, and there is no search',
  (field, holds, type, expected) => {
    const schema = createSchema({ field, holds, type });
    expect(String(schema.getType('User').getFields().rsaAccount?.type)).toBe(expected);
    expect(schema.getQueryType().getFields()).not.toHaveProperty('searchRsaUsers');
  },
);
