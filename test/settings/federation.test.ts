import { expect, test } from 'vitest';
import { readFederation } from '../../src/settings/federation.js';
import { readAll } from '../../src/settings/reader.js';
import { ourFields } from '../federation/company.js';

const withKey = (env) => ({ FEDERATION_KEY: 'email', ...env });
const read = (env) => readAll(withKey(env), readFederation);
const fieldNames = (env) => ourFields(withKey(env)).map(({ name }) => name);

test.each([
  [{ FEDERATION_KEY: 'mail' }, /FEDERATION_KEY: must be a name followed by/],
  [{ FEDERATION_KEY: 'org id:id' }, /FEDERATION_KEY: must be the name of one key field/],
  [{ FEDERATION_KEY_TYPE: '[ID]' }, /FEDERATION_KEY_TYPE: must be ID/],
  ...['Staff Member', '1Person', 'Query', 'String', '_Entity', '__Type', 'Person:union', ':interface'].map(
    (name) => [{ FEDERATION_TYPE: name }, `FEDERATION_TYPE: must be the name of the company's entity`],
  ),
  ...['Mfa-', '2fa', '_Mfa', 'Mfä'].map((prefix) => [
    { FEDERATION_PREFIX: prefix },
    'FEDERATION_PREFIX: must be the start of a GraphQL name',
  ]),
  ...['/', '/graphql', '/graphql/', '/desk', '/healthz', '/readyz', '/metrics'].map((path) => [
    { FEDERATION_PATH: path },
    /FEDERATION_PATH: \S+ is one of the service's own paths/,
  ]),
  ...['subgraph', '/a b', '/a?b', '//a', '/a/../graphql', 'https://example.com/a'].map((path) => [
    { FEDERATION_PATH: path },
    'FEDERATION_PATH: must be a path such as /subgraph',
  ]),
])('%j cannot work, and the message says why', (env, message) => {
  expect(() => read(env)).toThrow(message);
});

test.each([
  [{ FEDERATION_TYPE: 'Authenticator' }, /FEDERATION_TYPE: Authenticator is also .* Set FEDERATION_PREFIX/],
  [{ FEDERATION_TYPE: 'RsaFinding' }, /FEDERATION_TYPE: RsaFinding is also the name of a type/],
  [{ FEDERATION_KEY: 'authenticators:id' }, /FEDERATION_KEY: authenticators is also the name of a field/],
  [{ FEDERATION_KEY_TYPE: 'DateTime' }, /FEDERATION_KEY_TYPE: DateTime is also the name of a type/],
  [{ FEDERATION_TYPE: 'Login', FEDERATION_KEY_TYPE: 'Login' }, /Login is the entity itself/],
  [{ FEDERATION_TYPE: 'Employee', FEDERATION_KEY_TYPE: 'RsaAccount' }, /RsaAccount is also/],
  [{ FEDERATION_PREFIX: 'Staff', FEDERATION_TYPE: 'StaffAccount' }, /Choose another FEDERATION_PREFIX/],
  [{ FEDERATION_PREFIX: 'Mfa', FEDERATION_KEY: 'mfaAccount:username' }, /mfaAccount is also/],
])('the clash in %j stops the start, and is named', (env, message) => {
  expect(() => read(env)).toThrow(message);
});

test.each([
  { FEDERATION_TYPE: 'Authenticator' },
  { FEDERATION_KEY: 'authenticators:email' },
  { FEDERATION_KEY_TYPE: 'DateTime' },
  { FEDERATION_KEY_TYPE: 'RsaAccount' },
  { FEDERATION_TYPE: 'Employee', FEDERATION_KEY_TYPE: 'User' },
])('with a prefix, %j keeps every field of ours', (names) => {
  const env = { ...names, FEDERATION_PREFIX: 'Mfa' };
  expect(read(env).federationWarnings).toEqual([]);
  expect(fieldNames(env)).toEqual(fieldNames({ FEDERATION_PREFIX: 'Mfa' }));
});

test.each([
  [{ FEDERATION_KEY_TYPE: 'RsaAccount' }, 'rsaAccount'],
  [{ FEDERATION_KEY_TYPE: 'RsaAccount', FEDERATION_TYPE: 'User' }, 'rsaAccount'],
  [{ FEDERATION_KEY_TYPE: 'RsaEnrollment' }, 'rsaEnrollment'],
  [{ FEDERATION_KEY: 'rsaFindings:email' }, 'rsaFindings'],
])('%j started on an earlier release, so it only warns that %s is left out', (env, field) => {
  expect(read(env).federationWarnings).toEqual([
    expect.stringContaining(`leaves out our field ${field}. Set FEDERATION_PREFIX`),
  ]);
  expect(fieldNames(env)).toEqual(fieldNames({}).filter((name) => name !== field));
});

test.each([
  ['FEDERATION_KEY_TYPE', 'ID'],
  ['FEDERATION_TYPE', 'Employee'],
  ['FEDERATION_PREFIX', 'Mfa'],
  ['FEDERATION_PATH', '/subgraph'],
])('%s needs FEDERATION_KEY', (name, value) => {
  expect(() => read({ FEDERATION_KEY: '', [name]: value })).toThrow(
    `${name}: has no effect without FEDERATION_KEY`,
  );
});

test('values are read as people write them', () => {
  expect(read({ FEDERATION_TYPE: 'Person : Interface', FEDERATION_PATH: '/v1/sub-graph/' })).toMatchObject({
    federation: { typeName: 'Person', isInterface: true },
    federationPath: '/v1/sub-graph',
  });
});
