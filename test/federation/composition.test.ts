import { composeServices } from '@apollo/composition';
import { parse } from 'graphql';
import { expect, test } from 'vitest';
import { createSchema, printSdl } from '../../src/schema/index.js';

const EMAIL = { field: 'email', holds: 'email', type: 'String' };
const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable"])';
const OWNS_USER = 'type Query { user(id: ID!): User }';

/** Composes the service's SDL for this key beside `sdl`. Gives the codes of the faults, or the clients' schema. */
function composeWith(sdl, key, link = LINK) {
  const { errors = [], schema } = composeServices([
    { name: 'people', typeDefs: parse(`${link} ${sdl}`) },
    { name: 'securid', typeDefs: parse(printSdl(createSchema(key))) },
  ]);
  const api = schema?.toAPISchema().toGraphQLJSSchema();
  const fieldsOf = (type) =>
    Object.fromEntries(
      Object.values(api.getType(type).getFields()).map(({ name, type }) => [name, `${type}`]),
    );
  return { faults: [...new Set(errors.map(({ extensions }) => extensions.code))], api, fieldsOf };
}

test('with a key, the service adds its fields to User and nothing to Query', () => {
  const people = `${OWNS_USER} "Ours." type User @key(fields: "email") { id: Int! email: String! }`;
  const { faults, api, fieldsOf } = composeWith(people, EMAIL);

  expect(faults).toEqual([]);
  expect(fieldsOf('Query')).toEqual({ user: 'User' });
  expect(fieldsOf('User')).toMatchObject({
    id: 'Int!',
    email: 'String!',
    authenticators: '[Authenticator!]',
    hardwareTokens: '[HardwareToken!]',
    rsaAccount: 'RsaAccount',
    rsaEvents: '[RsaEvent!]',
  });
  expect(api.getType('User').description).toBe('Ours.');
});

test('the default schema composes where its root fields are free', () => {
  const people = 'type Query { staff: [User!]! } type User @key(fields: "id") { id: ID! name: String }';
  const { faults, fieldsOf } = composeWith(people, undefined);

  expect(faults).toEqual([]);
  expect(fieldsOf('Query')).toMatchObject({ staff: '[User!]!', me: 'User', usersByEmail: '[User]!' });
  expect(fieldsOf('User')).toMatchObject({
    id: 'ID!',
    name: 'String',
    rsaEvents: '[RsaEvent!]',
    authenticators: '[Authenticator!]',
    hardwareTokens: '[HardwareToken!]',
    rsaAccount: 'RsaAccount',
  });
});

test("the default schema clashes with another subgraph's Query.user, and FEDERATION_KEY=id fixes that", () => {
  const people = `${OWNS_USER} type User @key(fields: "id") { id: ID! }`;

  expect(composeWith(people, undefined).faults).toEqual(['INVALID_FIELD_SHARING']);
  expect(composeWith(people, { field: 'id', holds: 'id', type: 'ID' }).faults).toEqual([]);
});

test.each([
  { theirs: 'EmailAddress!', ours: 'EmailAddress' },
  { theirs: 'EmailAddress', ours: 'EmailAddress' },
  { theirs: 'String', ours: 'String' },
  { theirs: 'ID!', ours: 'ID' },
])('a key of type $theirs composes with $ours, and keeps its type', ({ theirs, ours }) => {
  const people = `${OWNS_USER} scalar EmailAddress type User @key(fields: "email") { email: ${theirs} }`;
  const { faults, fieldsOf } = composeWith(people, { ...EMAIL, type: ours });

  expect(faults).toEqual([]);
  expect(fieldsOf('User').email).toBe(theirs);
});

test.each(['scalar DateTime', 'scalar DateTime @specifiedBy(url: "https://example.com/date-time")'])(
  'the other subgraph may have its own %s',
  (scalar) => {
    const people = `${OWNS_USER} ${scalar} type User @key(fields: "email") { email: String! hired: DateTime }`;
    const { faults, fieldsOf } = composeWith(people, EMAIL);

    expect(faults).toEqual([]);
    expect([fieldsOf('User').hired, fieldsOf('Authenticator').registeredDate]).toEqual([
      'DateTime',
      'DateTime',
    ]);
  },
);

test('the other subgraph may be on Federation 1', () => {
  const people = `${OWNS_USER} type User @key(fields: "email") { email: String! }`;

  expect(composeWith(people, EMAIL, '').faults).toEqual([]);
});

test.each([
  { field: 'email: String! @shareable', faults: [] },
  { field: 'email: String!', faults: ['INVALID_FIELD_SHARING'] },
  { field: 'email: ID! @shareable', faults: ['FIELD_TYPE_MISMATCH'] },
  { field: 'mail: String!', faults: ['SATISFIABILITY_ERROR'] },
])('beside a User keyed on id alone, $field gives the faults $faults', ({ field, faults }) => {
  const people = `${OWNS_USER} type User @key(fields: "id") { id: ID! ${field} }`;

  expect(composeWith(people, EMAIL).faults).toEqual(faults);
});
