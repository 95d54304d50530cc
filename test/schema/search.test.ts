import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { inTurn, reply, startTestSandbox, usualReply } from '../support/rsa.js';
import { manyIds, serve, serveScripted } from '../support/service.js';

const searchFor = (text, user = 'id') =>
  `{ searchRsaUsers(emailContains: ${JSON.stringify(text)}) { complete users { ${user} } } }`;
const people = (count) => manyIds(count).map((id) => ({ id, emailAddress: `${id}@example.com` }));
const notFound = (description) => reply(404, { code: '404 NOT_FOUND', description });

test('hits come in order with their accounts from one call, and each list costs one more', async () => {
  const { keyFile, calls } = await startTestSandbox({ none: '404' });
  const { query, logs, metric } = await serve({ RSA_KEY: keyFile, CACHE_TTL_SECONDS: '600' });
  const { data } = await query(searchFor(' Baker@ ', 'id rsaAccount { email }'));
  const emails = data.searchRsaUsers.users.map(({ rsaAccount }) => rsaAccount.email);
  expect([emails.length, emails[0], data.searchRsaUsers.complete]).toEqual([
    25,
    'ana.baker@example.com',
    false,
  ]);
  expect(calls).toEqual(['/AdminInterface/restapi/v1/users/search?pageSize=25']);
  expect(logs[0]).toMatchObject({
    searched: ['Baker@'],
    read: data.searchRsaUsers.users.map(({ id }) => id),
  });

  expect(codes(await query(searchFor('Baker@', 'authenticators { id }')))).toEqual([]);
  expect(calls).toHaveLength(26);
  expect(await metric('rsa_calls_total{call="search",status="200"}')).toBe(1);
  expect(await metric('cache_requests_total{cache="search",result="hit"}')).toBe(1);
  expect((await query(searchFor('%.*'))).data.searchRsaUsers).toEqual({ complete: true, users: [] });
});

test.each(['', ' a ', '😀', 'a\u0000b', 'x'.repeat(257)])(
  'the text %j is bad input, with no call',
  async (text) => {
    const { query, calls } = await serveScripted();
    const result = await query(searchFor(text));
    expect([result.data, codes(result), calls]).toEqual([{ searchRsaUsers: null }, ['BAD_USER_INPUT'], []]);
  },
);

test('the text goes to RSA as text, and a failed call is tried again', async () => {
  const { query, calls } = await serveScripted(inTurn(reply(503), reply(429), reply(200, [])));
  const text = '", "searchUnsynched": true, "é&pageSize=1';
  expect(codes(await query(searchFor(text)))).toEqual([]);
  expect(calls.map(({ body }) => JSON.parse(body))).toEqual(Array(3).fill({ emailLike: text }));
});

test.each([
  [people(24), 24, true],
  [people(25), 25, false],
  [people(30), 25, false],
  [{ totalPages: 0, totalElements: 0, elements: [] }, 0, true],
  [{ totalPages: 1, totalElements: 25, elements: people(25) }, 25, true],
  [{ totalPages: 1, totalElements: 25, elements: people(26) }, 25, false],
  [{ totalElements: '40', elements: people(10) }, 10, false],
  [{ totalPages: 2, elements: people(10) }, 10, false],
  [{ totalElements: null, elements: people(25) }, 25, false],
])('answer %# has its users, and says whether that is all', async (body, count, complete) => {
  const { query } = await serveScripted(() => reply(200, body));
  expect(await query(searchFor('ex'))).toEqual({
    data: { searchRsaUsers: { complete, users: manyIds(count).map((id) => ({ id })) } },
  });
});

test.each([
  [reply(200, {}), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, ''), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, people(1)[0]), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { users: [] }), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { totalElements: 3, elements: [] }), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, [...people(2), { emailAddress: 'a@example.com' }]), 'UPSTREAM_BAD_RESPONSE'],
  [notFound('User ex not found'), 'UPSTREAM_BAD_RESPONSE'],
  [reply(404, '<html>'), 'UPSTREAM_BAD_RESPONSE'],
  [reply(400), 'BAD_USER_INPUT'],
  [reply(403), 'UPSTREAM_FORBIDDEN'],
  [reply(500), 'UPSTREAM_ERROR'],
])('%j is %s, and never no one found', async (answer, code) => {
  const result = await (await serveScripted(() => answer)).query(searchFor('ex'));
  expect([result.data, codes(result)]).toEqual([{ searchRsaUsers: null }, [code]]);
});

test.each([notFound('Not found'), reply(404, '<html>')])(
  'after %j from version 1, it asks version 2',
  async (answer) => {
    const { query, calls, logs } = await serveScripted(
      inTurn(answer, reply(200, { totalElements: 1, elements: people(1) })),
    );
    expect(await query(searchFor('ex'))).toEqual({
      data: { searchRsaUsers: { complete: true, users: [{ id: 'u0' }] } },
    });
    expect(calls[1]).toMatchObject({
      url: '/AdminInterface/restapi/v2/users/search?pageSize=25&pageNumber=0',
      body: '{"emailLike":"ex"}',
    });
    expect(logs.filter(({ level }) => level >= 40)).toEqual([]);
  },
);

test("a hit's 404 that may be about the user is [] only while the search still finds them", async () => {
  let found = people(1);
  const script = (call) => (call.id ? notFound('User or device not found') : reply(200, found));
  const { query } = await serveScripted(script, { CACHE_TTL_SECONDS: '600' });
  const ask = () => query(searchFor('u0', 'authenticators { id }'));
  for (let run = 0; run < 2; run++)
    expect((await ask()).data.searchRsaUsers.users).toEqual([{ authenticators: [] }]);
  found = [];
  expect(codes(await ask())).toEqual(['NOT_FOUND']);
});

test.each([
  ['id rsaAccount { email }', 25],
  ['authenticators { id } hardwareTokens { name } rsaAccount { email }', 50],
  ['authenticators { id } } again: users { authenticators { id }', 50],
])('a search for { %s } counts as %i lookups', async (user, lookups) => {
  const codesUnder = async (limit) =>
    codes(
      await (await serveScripted(() => reply(200, []), { MAX_LOOKUPS: `${limit}` })).query(
        searchFor('ex', user),
      ),
    );
  expect([await codesUnder(lookups), await codesUnder(lookups - 1)]).toEqual([[], ['LIMIT_EXCEEDED']]);
});

const DESK = { groups: ['Desk'], email: 'ana@example.com' };
const OWN = '{ me { rsaAccount { email } } }';
const RULE = { AUTH_READ_DIRECTORY: 'groups=Desk' };

test.each([
  ['AUTH_SCOPE', {}, {}, 'FORBIDDEN'],
  ['AUTH_SELF_SCOPE', {}, { scope: 'authenticators:read:self' }, 'FORBIDDEN'],
  ['AUTH_READ_ALL', { AUTH_READ_ALL: 'groups=Desk' }, {}, 'FORBIDDEN'],
  ['AUTH_READ_SELF', { AUTH_READ_SELF: '*' }, { scope: '' }, 'FORBIDDEN'],
  ['another group', RULE, { groups: ['Staff'] }, 'FORBIDDEN'],
  ['the rule, but only for their own user', { ...RULE, AUTH_READ_SELF: '*' }, { scope: '' }, 'FORBIDDEN'],
  ['the rule and AUTH_SCOPE', RULE, {}, undefined],
  ['the rule and AUTH_READ_ALL', { ...RULE, AUTH_READ_ALL: 'email=ana@example.com' }, {}, undefined],
])('a caller let in by %s gets what the rule grants, and no more', async (_, env, claims, code) => {
  const issuer = await startIssuer();
  const script = (call) => (call.lookup ? usualReply(call) : reply(200, people(1)));
  const { query, calls } = await serveScripted(script, { ...issuer.settings, ...env });
  const options = await issuer.as({ ...DESK, ...claims });
  for (const text of [searchFor('ex'), OWN])
    expect(codes(await query(text, options))).toEqual(code ? [code] : []);
  expect(calls.filter((call) => !call.lookup)).toHaveLength(code ? 0 : 1);
  expect(codes(await query(searchFor('ex')))).toEqual(['UNAUTHENTICATED']);
});
