import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { reply } from '../support/rsa.js';
import { serveScripted } from '../support/service.js';

const SELF = { scope: 'authenticators:read:self', email: 'ana@example.com' };
const LIST = '{ authenticators { userId } }';

const waysTo = (name) => [
  `{ user(id: "id-${name}") ${LIST} }`,
  `{ users(ids: ["id-${name}"]) ${LIST} }`,
  `{ _entities(representations: [{ __typename: "User", id: "id-${name}" }]) { ... on User ${LIST} } }`,
  `{ userByEmail(email: "${name}@example.com") ${LIST} }`,
  `{ userByUsername(username: "${name}") ${LIST} }`,
];

async function setUp(env = {}, script = undefined) {
  const issuer = await startIssuer();
  return { ...(await serveScripted(script, { ...issuer.settings, ...env })), as: issuer.as };
}

test('no way in gives a refused caller what an allowed one has just read', async () => {
  const { query, as, calls } = await setUp();
  for (const way of waysTo('ben')) expect(codes(await query(way, await as()))).toEqual([]);
  const made = calls.length;

  for (const way of [
    ...waysTo('ben'),
    `{ me ${LIST} }`,
    '{ userByEmail(email: "ben@example.com") { id } }',
  ]) {
    const results = [
      await query(way),
      await query(way, await as({ scope: 'other', email: 'ben@example.com' })),
    ];
    expect(results.map(codes)).toEqual([['UNAUTHENTICATED'], ['FORBIDDEN']]);
    expect(JSON.stringify(results)).not.toContain('id-ben');
  }
  expect(calls).toHaveLength(made);
});

test.each([
  ['email', SELF],
  ['upn:username', { scope: SELF.scope, upn: 'ana' }],
  ['https://example.com/mail:email', { scope: SELF.scope, 'https://example.com/mail': 'Ana@example.com' }],
])(
  'with the claim %s, the self scope reads its own user by every way, and no one else',
  async (claim, claims) => {
    const { query, as, calls } = await setUp({ AUTH_SELF_CLAIM: claim }, (call) =>
      call.lookup
        ? reply(200, { id: 'id-ana', emailAddress: 'ana@example.com', principalUsername: 'ana' })
        : reply(200, [{ id: 'd' }]),
    );
    for (const way of [...waysTo('ana'), `{ me ${LIST} }`]) {
      expect(JSON.stringify(await query(way, await as(claims)))).toContain('[{"userId":"id-ana"}]');
    }
    for (const way of waysTo('ben')) expect(codes(await query(way, await as(claims)))).toEqual(['FORBIDDEN']);
    expect(JSON.stringify(calls.map((call) => call.url + call.body))).not.toContain('ben');
  },
);

test('a caller named by id reads that id, and is never matched by a lookup of someone else', async () => {
  const { query, as, calls } = await setUp({ AUTH_SELF_CLAIM: 'sub:id' });
  const options = await as({ scope: SELF.scope, sub: 'id-ana' });
  expect(codes(await query(`{ me ${LIST} }`, options))).toEqual([]);
  expect(codes(await query(`{ user(id: "ID-ANA") ${LIST} }`, options))).toEqual(['FORBIDDEN']);
  expect(codes(await query(`{ userByEmail(email: "ana@example.com") ${LIST} }`, options))).toEqual([
    'FORBIDDEN',
  ]);
  expect(calls.map((call) => call.id)).toEqual(['id-ana']);
});

test('in a supergraph, the own entity is read and the others fail alone', async () => {
  const { query, as } = await setUp({ FEDERATION_KEY: 'email' });
  const all = ['ben@example.com', 'KIM@example.com', '\u212Aim@example.com'].map((email) => ({
    __typename: 'User',
    email,
  }));
  const { data } = await query(
    `query ($all: [_Any!]!) { _entities(representations: $all) { ... on User ${LIST} } }`,
    {
      ...(await as({ ...SELF, email: 'kim@example.com' })),
      variables: { all },
    },
  );
  expect(data._entities.map((entity) => entity.authenticators)).toEqual([null, [{ userId: 'id-kim' }], null]);
});

test.each([
  { email_verified: false },
  { email_verified: 'false' },
  { email: undefined },
  { email: 'ana@example.com\u00a0' },
  { email: ['ana@example.com'] },
])('a token with %j names no one', async (claims) => {
  const { query, as, calls } = await setUp();
  for (const way of [...waysTo('ana'), '{ me { id } }']) {
    expect(codes(await query(way, await as({ ...SELF, ...claims })))).toEqual(['FORBIDDEN']);
  }
  expect(calls).toEqual([]);
});

test.each([
  [404, 'FORBIDDEN'],
  [503, 'UPSTREAM_UNAVAILABLE'],
])("when the caller's own lookup gets %i, asking by id is %s", async (status, code) => {
  const { user, as } = await setUp({}, () => reply(status));
  expect(codes(await user('id-ana', await as(SELF)))).toEqual([code]);
});

test('a caller who reads anyone has a me too, and with AUTH=none no one has', async () => {
  const { query, as } = await setUp();
  expect((await query('{ me { id } }', await as({ email: 'ana@example.com' }))).data.me).toEqual({
    id: 'id-ana',
  });
  expect(codes(await (await serveScripted()).query('{ me { id } }'))).toEqual(['UNAUTHENTICATED']);
});

test.each([
  ['josé@example.com', { emailAddress: 'jose@example.com', principalUsername: 'jose' }, ['FORBIDDEN']],
  ['ana@example.com', { emailAddress: 'ana@example.com.au', alternateUsername: '' }, ['FORBIDDEN']],
  ['strauss@example.com', { emailAddress: 'strauß@example.com' }, ['FORBIDDEN']],
  ['JOSE\u0301@example.com', { emailAddress: 'josé@Example.com' }, []],
  ['ana@example.com', { emailAddress: 'a.lee@example.com', principalUsername: 'Ana@example.com' }, []],
  ['ana@example.com', { emailAddress: 'a.lee@example.com', alternateUsername: 'ana@example.com' }, []],
  ['ana@example.com', { emailAddress: null, alternateUsername: '' }, []],
])('the claim %s, for which RSA finds %j, gives %j by every way', async (email, names, expected) => {
  const { query, as, calls } = await setUp({}, (call) =>
    reply(200, call.lookup ? { id: 'x', ...names } : []),
  );
  const ways = [`{ me ${LIST} }`, `{ user(id: "x") ${LIST} }`, `{ userByEmail(email: "${email}") ${LIST} }`];
  for (const way of ways) expect(codes(await query(way, await as({ ...SELF, email })))).toEqual(expected);
  // A caller who may read anyone must not be shown someone else as `me` either.
  expect(codes(await query(ways[0], await as({ email })))).toEqual(expected);
  expect(calls.filter((call) => call.id)).toHaveLength(expected.length ? 0 : 1);
});
