import { describe, expect, test } from 'vitest';
import { startHiveGateway } from '../../examples/supergraph/hive-gateway.js';
import { inventPeople } from '../../src/sandbox/directory.js';
import { codes, postQuery } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { EVERYONE, employee, GATEWAYS, PEOPLE_SDL, rowOf, startSupergraph } from './supergraph.js';

const KEYS = [
  { key: 'rsaId:id', callsEach: 1 },
  { key: 'email', callsEach: 2 },
  { key: 'username', callsEach: 2 },
];

const john = employee('john.doe');
const newcomer = employee('no-devices');
const unlucky = employee('server-error');
const crowd = inventPeople()
  .slice(-40)
  .map(({ username }) => employee(username));

describe.each(GATEWAYS)('through $gateway', ({ start }) => {
  describe.each(KEYS)('with FEDERATION_KEY=$key', ({ key, callsEach }) => {
    const env = { FEDERATION_KEY: key };

    test('each person gets their own list, in order, and one who appears twice is asked for once', async () => {
      const staff = [john, ...crowd, newcomer, john];
      const graph = await startSupergraph(start, { env, staff });

      expect(await graph.query(EVERYONE)).toEqual({ data: { users: staff.map(rowOf) } });
      expect(graph.calls).toHaveLength(new Set(staff).size * callsEach);
    });

    test('when RSA fails for one person, their name survives and the error points at their list', async () => {
      const staff = [john, john, unlucky, newcomer];
      const graph = await startSupergraph(start, { env, staff });

      const response = await postQuery(graph.url, EVERYONE);
      const { data, errors } = await response.json();

      expect(response.status).toBe(200);
      expect(data.users).toEqual(staff.map(rowOf));
      expect(data.users[2]).toEqual({ name: unlucky.name, authenticators: null });
      expect(errors).toMatchObject([
        {
          message: 'RSA had an internal error.',
          path: ['users', 2, 'authenticators'],
          extensions: {
            code: 'UPSTREAM_ERROR',
            retryable: true,
            upstreamStatus: 500,
            serviceName: 'securid',
          },
        },
      ]);
    });
  });

  const env = { FEDERATION_KEY: 'email' };

  const ACCOUNTS = '{ users { name rsaAccount { status lockedMethods } authenticators { id } } }';

  test('an account is joined on email, with no more calls than the list takes', async () => {
    const graph = await startSupergraph(start, { env, staff: [employee('locked'), employee('disabled')] });

    const { data } = await graph.query(ACCOUNTS);

    expect(data.users.map(({ rsaAccount }) => rsaAccount)).toEqual([
      { status: 'Enabled', lockedMethods: ['TOKEN'] },
      { status: 'Disabled', lockedMethods: [] },
    ]);
    expect(graph.calls).toHaveLength(4);
  });

  test.each([
    ['AUTH_SCOPE', {}, {}],
    ['AUTH_SELF_SCOPE', {}, { scope: 'authenticators:read:self' }],
    ['AUTH_READ_ALL', { AUTH_READ_ALL: 'sub=desk-1' }, { scope: '' }],
    ['AUTH_READ_SELF', { AUTH_READ_SELF: '*' }, { scope: '' }],
  ])('%s alone opens the list, and neither the account nor the search', async (_, rules, claims) => {
    const issuer = await startIssuer();
    const options = await issuer.as({ email: john.email, ...claims });
    const settings = { ...issuer.settings, ...rules };
    const keyed = await startSupergraph(start, { env: { ...env, ...settings }, staff: [john] });
    const sdl = 'type Query { staff: [User!] } type User @key(fields: "id") { id: ID! }';
    const plain = await startSupergraph(start, { env: settings, sdl });

    const result = await keyed.query(ACCOUNTS, options);
    const search = await plain.query('{ searchRsaUsers(emailContains: "john") { complete } }', options);

    expect([result.data.users, codes(result)]).toEqual([
      [{ ...rowOf(john), rsaAccount: null }],
      ['FORBIDDEN'],
    ]);
    expect([codes(search), plain.calls]).toEqual([['FORBIDDEN'], []]);
  });

  test.each([
    ['AUTH_SCOPE', {}, {}, ['FORBIDDEN']],
    ['AUTH_SELF_SCOPE', {}, { scope: 'authenticators:read:self' }, ['FORBIDDEN']],
    ['AUTH_READ_ALL', { AUTH_READ_ALL: 'sub=desk-1' }, { scope: '' }, ['FORBIDDEN']],
    ['AUTH_READ_SELF', { AUTH_READ_SELF: '*' }, { scope: '' }, ['FORBIDDEN']],
    ['AUTH_READ_DIRECTORY', { AUTH_READ_DIRECTORY: 'sub=desk-1' }, {}, ['FORBIDDEN']],
    ['AUTH_READ_EVENTS', { AUTH_READ_EVENTS: 'sub=desk-1' }, {}, []],
  ])('only their own rule opens sign-in events: %s', async (_, rules, claims, expected) => {
    const issuer = await startIssuer();
    const graph = await startSupergraph(start, {
      env: { ...env, ...issuer.settings, ...rules },
      staff: [john],
    });

    const result = await graph.query(
      '{ users { rsaEvents { code } } }',
      await issuer.as({ email: john.email, ...claims }),
    );

    expect(codes(result)).toEqual(expected);
    expect(result.data.users[0].rsaEvents?.[0].code).toBe(expected.length > 0 ? undefined : '103');
    expect(graph.calls).toHaveLength(expected.length > 0 ? 0 : 2);
  });

  test("FEDERATION_KEY=id joins a company whose own id is RSA's", async () => {
    const staff = [newcomer, john].map((person) => ({ ...person, id: person.rsaId }));
    const graph = await startSupergraph(start, { env: { FEDERATION_KEY: 'id' }, staff });

    expect(await graph.query(EVERYONE)).toEqual({ data: { users: staff.map(rowOf) } });
  });

  test('a key of a custom scalar type resolves', async () => {
    const sdl = `${PEOPLE_SDL.replace('email: String!', 'email: EmailAddress!')} scalar EmailAddress`;
    const staff = [newcomer, john];
    const settings = { ...env, FEDERATION_KEY_TYPE: 'EmailAddress' };
    const graph = await startSupergraph(start, { env: settings, sdl, staff });

    expect(await graph.query(EVERYONE)).toEqual({ data: { users: staff.map(rowOf) } });
  });

  test("the other subgraph's Query.user leads to the list, and includeBrowsers reaches RSA", async () => {
    const graph = await startSupergraph(start, { env, staff: [john] });

    const { data } = await graph.query(`{
      user(id: "${john.id}") {
        all: authenticators { osType }
        some: authenticators(includeBrowsers: false) { osType }
      }
    }`);

    expect(data.user.all).toContainEqual({ osType: 'Browser' });
    expect(data.user.some).toEqual(data.user.all.filter(({ osType }) => osType !== 'Browser'));
  });

  test('each place where a failing person appears gets an error, under the aliases of the query', async () => {
    const graph = await startSupergraph(start, { env, staff: [unlucky, john, unlucky] });

    const { errors } = await graph.query('{ staff: users { devices: authenticators { id } } }');

    expect(errors.map(({ path }) => path.join('.')).sort()).toEqual(['staff.0.devices', 'staff.2.devices']);
  });

  test('a person whom RSA does not know is NOT_FOUND, and never an empty list', async () => {
    const graph = await startSupergraph(start, { env, staff: [{ ...john, email: 'stranger@example.com' }] });

    const result = await graph.query(EVERYONE);

    expect(result.data.users).toEqual([{ name: john.name, authenticators: null }]);
    expect(codes(result)).toEqual(['NOT_FOUND']);
  });

  test('a person whose key is null gets null, and the others get their lists', async () => {
    const sdl = PEOPLE_SDL.replace('email: String!', 'email: String');
    const graph = await startSupergraph(start, { env, sdl, staff: [{ ...newcomer, email: null }, john] });

    const result = await graph.query(EVERYONE);

    expect(result.data.users).toEqual([{ name: newcomer.name, authenticators: null }, rowOf(john)]);
    // Hive Gateway does not ask about such a person, so the service has no way to give an error.
    const error = {
      message: 'This person has no value for "email", so they cannot be looked up in RSA.',
      extensions: { code: 'BAD_USER_INPUT' },
    };
    expect(result.errors ?? []).toMatchObject(start === startHiveGateway ? [] : [error]);
  });

  test('past MAX_LOOKUPS the names survive, the code reaches the client and RSA is not called', async () => {
    const staff = [john, newcomer];
    const graph = await startSupergraph(start, { env: { ...env, MAX_LOOKUPS: '1' }, staff });

    const result = await graph.query(EVERYONE);

    expect(result.data.users).toEqual(staff.map(({ name }) => ({ name, authenticators: null })));
    expect(new Set(codes(result))).toEqual(new Set(['LIMIT_EXCEEDED']));
    expect(graph.calls).toEqual([]);
  });
});

test('without our plugin, Hive Gateway keeps the code and drops the index from the path', async () => {
  const staff = [john, unlucky];
  const env = { FEDERATION_KEY: 'email' };
  const graph = await startSupergraph(startHiveGateway, { env, staff, plugins: [] });

  const { data, errors } = await graph.query(EVERYONE);

  expect(data.users).toEqual(staff.map(rowOf));
  expect(errors).toMatchObject([
    { path: ['users', 'authenticators'], extensions: { code: 'UPSTREAM_ERROR' } },
  ]);
});
