import { Trace } from '@apollo/usage-reporting-protobuf';
import { isObjectType } from 'graphql';
import { expect, test } from 'vitest';
import { createSchema, printSdl } from '../../src/schema/index.js';
import { runCommand } from '../support/command.js';
import { projectFile } from '../support/files.js';
import { codes } from '../support/http.js';
import { manyIds, serveScripted } from '../support/service.js';

const entities = (selection) =>
  `query ($all: [_Any!]!) { _entities(representations: $all) { ... on User { ${selection} } } }`;
const user = (fields) => ({ __typename: 'User', ...fields });

test('schema.graphql is the SDL of the subgraph, directives included', () => {
  const sdl = printSdl(createSchema());
  expect(projectFile('schema.graphql'), 'Run: npm run codegen').toBe(`${sdl}\n`);
  for (const part of ['@link(', '@key(fields: "id")', '@specifiedBy(', '@deprecated('])
    expect(sdl).toContain(part);
});

test('every type, field and argument of ours is described', () => {
  const types = ['Query', 'User', 'Authenticator', 'HardwareToken', 'DateTime'].map((name) =>
    createSchema().getType(name),
  );
  const fields = types.filter(isObjectType).flatMap((type) => Object.values(type.getFields()));
  const ours = fields.filter((field) => !field.name.startsWith('_'));
  const parts = [...types, ...ours, ...ours.flatMap((field) => field.args)];
  expect(parts.filter((part) => !part.description).map(String)).toEqual([]);
});

test.each([
  [{ FEDERATION_KEY: 'rsaId:id' }, 'rsaId: ID!', 'id-ana'],
  [{ FEDERATION_KEY: 'email' }, 'email: String!', ' ana@example.com'],
  [{ FEDERATION_KEY: 'id:email', FEDERATION_KEY_TYPE: 'ID!' }, 'id: ID!', 'ana@example.com'],
  [{ FEDERATION_KEY: 'login:username', FEDERATION_KEY_TYPE: 'Login' }, 'login: Login!', 'ana'],
  [{ FEDERATION_KEY: 'number:username', FEDERATION_KEY_TYPE: 'Int' }, 'number: Int!', 1234],
])('with %j the schema is only %s and our fields', async (env, declaration, value) => {
  const { query, calls } = await serveScripted(undefined, env);
  const field = declaration.split(':')[0];
  const { data } = await query(
    '{ _service { sdl } q: __type(name: "Query") { fields { name } } u: __type(name: "User") { fields { name } } }',
  );
  expect(data.q.fields.map(({ name }) => name).sort()).toEqual(['_entities', '_service']);
  expect(data.u.fields.map(({ name }) => name).sort()).toEqual(
    [
      'authenticators',
      'hardwareTokens',
      'rsaEnrollment',
      'rsaFindings',
      'rsaEvents',
      field,
      ...(field === 'rsaId' ? [] : ['rsaAccount']),
    ].sort(),
  );
  expect(data._service.sdl).toContain(declaration);
  expect(await runCommand(['schema'], { env })).toEqual({ status: 0, output: `${data._service.sdl}\n` });

  const variables = { all: [user({ [field]: value })] };
  expect((await query(entities(field), { variables })).data._entities).toEqual([{ [field]: value }]);
  expect(calls).toEqual([]);
  const [{ authenticators }] = (await query(entities('authenticators { userId }'), { variables })).data
    ._entities;
  expect(authenticators).toEqual([{ userId: value === 1234 ? 'id-1234' : 'id-ana' }]);
});

test('a bad representation fails alone, with its index in the path', async () => {
  const { query } = await serveScripted();
  const bad = [
    user({}),
    user({ id: { a: 1 } }),
    user({ id: null }),
    user({ id: ['x'] }),
    { id: 'x' },
    'x',
    7,
  ];
  const all = [user({ id: 'ana' }), ...bad, { __typename: 'Authenticator', id: 'x' }, user({ id: 5 })];
  const { data, errors } = await query(entities('id authenticators { id }'), { variables: { all } });
  expect(data._entities.map((entity) => entity?.id)).toEqual(['ana', ...Array(8), '5']);
  expect(errors).toMatchObject(
    [1, 2, 3, 4, 5, 6, 7, 8].map((index) => ({
      path: ['_entities', index],
      extensions: { code: 'BAD_USER_INPUT' },
    })),
  );
});

test('a federated trace comes only when asked for, however large, and has the errors as callers see them', async () => {
  const { query } = await serveScripted();
  const variables = { all: ['..', ...manyIds(1500)].map((id) => user({ id })) };
  const document = entities('id authenticators { id name osType }');
  const traced = await query(document, { variables, headers: { 'apollo-federation-include-trace': 'ftv1' } });
  expect(codes(traced)).toEqual(['BAD_USER_INPUT']);

  const [root] = Trace.decode(Buffer.from(traced.extensions.ftv1, 'base64')).root.child;
  expect([root.responseName, root.child.length]).toEqual(['_entities', 1501]);
  const failed = root.child[0].child.find((node) => node.responseName === 'authenticators');
  expect(failed.error[0].message).toBe(traced.errors[0].message);
  expect(await query(document, { variables })).not.toHaveProperty('extensions');
});
