import { expect, test } from 'vitest';
import { createSchema } from '../../src/schema/index.js';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { inTurn, key, oauthSettings, reply, startTestSandbox, usualReply } from '../support/rsa.js';
import { manyIds, serve, serveScripted } from '../support/service.js';

const EVENTS = 'rsaEvents { time code level description method application }';
const ANA = `{ userByEmail(email: "ana@example.com") { ${EVENTS} } }`;
const at = (day, more = {}) => ({ eventLogDate: `2025-03-0${day}T10:00:00.000Z`, eventCode: day, ...more });
const notFound = (description) => reply(404, { code: '404 NOT_FOUND', description });
const withEvents = (answer, env) => serveScripted((call) => (call.isEvents ? answer : usualReply(call)), env);

test("the sandbox's events come with one call on the usual path, and with nothing private", async () => {
  const sandbox = await startTestSandbox({ oauthKey: key });
  const issuer = await startIssuer();
  const env = {
    ...oauthSettings(sandbox),
    ...issuer.settings,
    AUTH_READ_EVENTS: 'groups=Desk',
    CACHE_TTL_SECONDS: '600',
  };
  const { query, logs, metric } = await serve(env);
  const ask = async () =>
    query(`{ user(id: "password-locked") { ${EVENTS} } }`, await issuer.as({ groups: ['Desk'] }));
  const result = await ask();
  const [general, attempt, lock] = result.data.user.rsaEvents;
  expect([general, attempt, lock]).toMatchObject([
    { code: '902', level: 'error' },
    { code: '35', level: 'error', method: 'Password' },
    { code: '2', level: 'notice', method: 'Password' },
  ]);
  expect(Date.now() - Date.parse(general.time)).toSatisfy((ms) => ms > 0 && ms < 15 * 60_000);
  expect(await ask()).toEqual(result);
  expect(sandbox.calls).toEqual([
    '/oauth/token',
    '/AdminInterface/restapi/v1/users/password-locked/authlogs/',
  ]);
  expect(JSON.stringify([result, logs])).not.toMatch(/203\.0\.113|198\.51\.100|private-/);
  expect(logs.at(-1)).toMatchObject({ read: ['password-locked'], codes: [] });
  expect(await metric('rsa_calls_total{call="events",status="200"}')).toBe(1);
  expect(await metric('cache_requests_total{cache="events",result="hit"}')).toBe(1);
});

test.each([
  ['an array', [at(1), at(3), at(2)], ['3', '2', '1']],
  ['an object with one array', { total: 2, anyName: [at(1), at(2)] }, ['2', '1']],
  ['an object with an empty array too', { elements: [at(1)], links: [] }, ['1']],
  ['no events', [], []],
  ['no elements', { totalElements: 0, totalPages: '0', elements: [], links: [] }, []],
  ['an empty export', { userEventLogExportEntries: [] }, []],
  ['an event with only a code', [{ eventCode: '7' }, at(1)], ['1', '7']],
  ['an event with only a date', [at(1, { eventCode: null })], [null]],
  ['too many', [...Array(120).fill(at(1)), at(2)], ['2', ...Array(99).fill('1')]],
])('%s is read, newest first', async (_, body, expected) => {
  const result = await (await withEvents(reply(200, body))).query(ANA);
  expect([result.data.userByEmail.rsaEvents.map(({ code }) => code), codes(result)]).toEqual([expected, []]);
});

test('a value that cannot be read fails only its own field', async () => {
  const result = await (await withEvents(reply(200, [at(1, { eventLogDate: 'today', method: '' })]))).query(
    ANA,
  );
  expect(result.data.userByEmail.rsaEvents).toMatchObject([{ time: null, code: '1', method: null }]);
  expect(result.errors).toMatchObject([{ path: ['userByEmail', 'rsaEvents', 0, 'time'] }]);
});

test.each([
  [reply(200, {}), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, ''), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { events: [] }), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { status: 'ERROR', details: [] }), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { totalElements: 57, elements: null, links: [] }), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { totalElements: '57', elements: [] }), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { page: { total: 57 }, userEventLogExportEntries: [] }), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { elements: [], errors: [{ message: 'x' }] }), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { events: [at(1)], more: [at(2)] }), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, at(1, { authenticationDetails: [] })), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, [at(1), { message: 'x' }]), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, [null]), 'UPSTREAM_BAD_RESPONSE'],
  [notFound('No devices found'), 'NOT_FOUND'],
  [notFound('User or device not found'), 'NOT_FOUND'],
  [notFound('User id-ana not found'), 'NOT_FOUND'],
  [reply(404, '<html>'), 'NOT_FOUND'],
  [reply(403), 'UPSTREAM_FORBIDDEN'],
  [reply(500), 'UPSTREAM_ERROR'],
])('%j is %s, never no events, and harms no other field', async (answer, code) => {
  const { query, calls } = await withEvents(answer);
  for (let round = 0; round < 2; round++) {
    const result = await query(
      `{ userByEmail(email: "ana@example.com") { ${EVENTS} authenticators { id } } }`,
    );
    expect([result.data.userByEmail, codes(result)]).toEqual([
      { rsaEvents: null, authenticators: [{ id: 'device-of-id-ana' }] },
      [code],
    ]);
  }
  // A 404 drops the lookup, since the address may have moved.
  expect(calls.filter((call) => call.lookup)).toHaveLength(code === 'NOT_FOUND' ? 2 : 1);
});

test("when an address has moved, the old id's 404 lets the next request find the new user", async () => {
  let owner = 'id-old';
  const { query } = await serveScripted(({ lookup, id }) => {
    if (lookup) return reply(200, { id: owner });
    return id === owner ? reply(200, [at(1)]) : notFound(`User ${id} not found`);
  });
  await query('{ userByEmail(email: "ana@example.com") { id } }');
  owner = 'id-new';
  expect(codes(await query(ANA))).toEqual(['NOT_FOUND']);
  expect((await query(ANA)).data.userByEmail.rsaEvents).toMatchObject([{ code: '1' }]);
});

test('a tenant that refuses the call for everyone opens only its own circuit', async () => {
  const { query, users, metric } = await withEvents(reply(403));
  await query(`{ users(ids: ${JSON.stringify(manyIds(40))}) { rsaEvents { code } } }`);
  expect(await metric('breaker_open')).toBe(1);
  expect(codes(await users(manyIds(40)))).toEqual([]);
});

const WAYS = [
  'user(id: "id-ana")',
  'users(ids: ["id-ana"])',
  'userByUsername(username: "ana")',
  'usersByEmail(emails: ["ana@example.com"])',
  'me',
].map((field) => `{ ${field} { rsaEvents { code } } }`);
WAYS.push(
  '{ _entities(representations: [{ __typename: "User", id: "id-ana" }]) { ... on User { rsaEvents { code } } } }',
);
const RULE = { AUTH_READ_EVENTS: 'groups=Desk' };

test.each([
  ['AUTH_SCOPE', {}, {}, false],
  ['AUTH_SELF_SCOPE', {}, { scope: 'authenticators:read:self' }, false],
  ['AUTH_READ_ALL', { AUTH_READ_ALL: 'groups=Desk' }, {}, false],
  ['AUTH_READ_SELF', { AUTH_READ_SELF: '*' }, { scope: '' }, false],
  ['AUTH_READ_DIRECTORY', { AUTH_READ_DIRECTORY: 'groups=Desk' }, {}, false],
  ['another group', RULE, { groups: ['Staff'] }, false],
  ['the rule, but only for their own user', { ...RULE, AUTH_READ_SELF: '*' }, { scope: '' }, false],
  ['the rule and AUTH_SCOPE', RULE, {}, true],
  ['the rule and AUTH_READ_ALL', { ...RULE, AUTH_READ_ALL: 'groups=Desk' }, {}, true],
])('a caller let in by %s gets events only by their own rule', async (_, env, claims, isAllowed) => {
  const issuer = await startIssuer();
  const { query, calls } = await withEvents(reply(200, []), {
    ...issuer.settings,
    ...env,
    CACHE_TTL_SECONDS: '600',
  });
  const options = await issuer.as({ groups: ['Desk'], email: 'ana@example.com', ...claims });
  for (const text of WAYS) {
    expect(codes(await query(text, options)), text).toEqual(isAllowed ? [] : ['FORBIDDEN']);
    expect(codes(await query(text))).toEqual(['UNAUTHENTICATED']);
  }
  expect(calls.filter((call) => call.isEvents)).toHaveLength(isAllowed ? 1 : 0);
});

test("a search's hit has events too", async () => {
  const { query } = await serveScripted(inTurn(reply(200, [{ id: 'id-ana' }]), reply(200, [at(1)])));
  const { data } = await query('{ searchRsaUsers(emailContains: "an") { users { rsaEvents { code } } } }');
  expect(data.searchRsaUsers.users).toEqual([{ rsaEvents: [{ code: '1' }] }]);
});

test('it counts as 10 lists, and its fields 10 times', async () => {
  const { query } = await withEvents(reply(200, []), { MAX_LOOKUPS: '200' });
  const ask = async (users, fields) =>
    codes(await query(`{ users(ids: ${JSON.stringify(manyIds(users))}) { ${fields} } }`));
  expect([await ask(20, EVENTS), await ask(21, EVENTS)]).toEqual([[], ['LIMIT_EXCEEDED']]);
  const many = manyIds(600)
    .map((name) => `${name}: __typename`)
    .join(' ');
  expect([await ask(20, `authenticators { ${many} }`), await ask(20, `rsaEvents { ${many} }`)]).toEqual([
    [],
    ['LIMIT_EXCEEDED'],
  ]);
});

test.each([
  [{}, 'rsa.authenticator.mobile.read rsa.user.read'],
  [RULE, 'rsa.authenticator.mobile.read rsa.user.read rsa.audit.user'],
  [{ ...RULE, RSA_OAUTH_SCOPE: 'own' }, 'own'],
])('with %j the OAuth scope is %s', async (env, scope) => {
  const { rsa } = await serveScripted(() => reply(500));
  const { user } = await serve({
    ...oauthSettings({ issuer: `${rsa.origin}/oauth`, apiUrl: rsa.origin }),
    ...env,
  });
  await user('ana');
  expect(new URLSearchParams(rsa.calls[0].body).get('scope')).toBe(scope);
});

test.each([
  ['rsaId', 'id', 'ID', '[RsaEvent!]'],
  ['email', 'email', 'String', '[RsaEvent!]'],
  ['rsaEvents', 'username', 'String', 'String!'],
  ['login', 'username', 'RsaEvent', 'undefined'],
])('with the key %s:%s of type %s, rsaEvents is %s', (field, holds, type, expected) => {
  expect(String(createSchema({ field, holds, type }).getType('User').getFields().rsaEvents?.type)).toBe(
    expected,
  );
});
