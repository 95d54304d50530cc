import { getNamedType, isLeafType } from 'graphql';
import { onTestFinished } from 'vitest';
import { compose } from '../../examples/supergraph/compose.js';
import { findByKey, startSubgraph } from '../../examples/supergraph/subgraph.js';
import { entityTypeOf } from '../../src/schema/federation/subgraph.js';
import { createSchema } from '../../src/schema/index.js';
import { readFederation } from '../../src/settings/federation.js';
import { readAll } from '../../src/settings/reader.js';
import { ask } from '../support/http.js';
import { serveScripted } from '../support/service.js';

/** A company whose `User` is a customer, and that has taken several of our names. */
export const COMPANY_SDL = `
  extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
  type Query { employees: [Employee!]! people: [Person!]! customers: [User!]! }
  interface Person @key(fields: "workEmail") { workEmail: String! name: String! }
  type Employee implements Person @key(fields: "workEmail") { workEmail: String! name: String! }
  type Contractor implements Person @key(fields: "workEmail") { workEmail: String! name: String! }
  type User @key(fields: "id") { id: ID! authenticators: [Authenticator!] hardwareTokens: [HardwareToken!] }
  type Authenticator { id: Int! since: DateTime }
  enum HardwareToken { CARD_READER }
  type DateTime { date: String time: String }`;

export const AS_EMPLOYEE = {
  FEDERATION_KEY: 'workEmail:email',
  FEDERATION_TYPE: 'Employee',
  FEDERATION_PREFIX: 'Mfa',
};
export const AS_PERSON = { ...AS_EMPLOYEE, FEDERATION_TYPE: 'Person:interface' };

export const federationOf = (env) => readAll(env, readFederation).federation;
export const schemaFor = (env) => createSchema(federationOf(env));

/** A selection of all that a field has, however deep. */
export function selectAll({ name, type }) {
  const named = getNamedType(type);
  return isLeafType(named) ? name : `${name} { ${Object.values(named.getFields()).map(selectAll)} }`;
}

const withoutPrefix = ({ name }) => name.replace(/^(rsa|mfa)/, '').toLowerCase();

/** Our fields of the entity under these settings, in one order, each with a selection that asks for all of it. */
export function ourFields(env) {
  return Object.values(entityTypeOf(schemaFor(env)).getFields())
    .filter(({ extensions }) => !extensions.isKey)
    .sort((one, other) => withoutPrefix(one).localeCompare(withoutPrefix(other)))
    .map((field) => ({ name: field.name, selection: selectAll(field) }));
}

/** What a gateway sends under these settings, to ask for `selection` about the people with these keys. */
export function entitiesRequest({ FEDERATION_TYPE = 'User', FEDERATION_KEY }, selection, keys) {
  const [entity, field] = [FEDERATION_TYPE, FEDERATION_KEY].map((setting) => setting.split(':')[0]);
  return {
    query: `query ($all: [_Any!]!) { _entities(representations: $all) { ... on ${entity} { ${selection} } } }`,
    variables: { all: keys.map((key) => ({ __typename: entity, [field]: key })) },
  };
}

export const PEOPLE = ['ana', 'bo', 'cy', 'di', 'ed'].map((name, index) => ({
  __typename: index % 2 === 0 ? 'Contractor' : 'Employee',
  name,
  workEmail: `${name}@example.com`,
}));

/** The company's subgraph, the service before a scripted RSA, and a gateway, until the test ends. */
export async function startCompany(startGateway, env, script) {
  const service = await serveScripted(script, { ...env, FEDERATION_PATH: '/subgraph' });
  const byKey = { __resolveReference: (key) => findByKey(PEOPLE, key) };
  const company = await startSubgraph(COMPANY_SDL, {
    Query: {
      employees: () => PEOPLE,
      people: () => PEOPLE,
      customers: () => [{ id: 'c1', authenticators: [{ id: 7 }] }],
    },
    Person: byKey,
    Employee: byKey,
    Contractor: byKey,
  });
  onTestFinished(company.close);
  const supergraph = await compose({ company: company.url, securid: `${service.origin}/subgraph` });
  const { url, close } = await startGateway(supergraph);
  onTestFinished(close);
  return (query) => ask(url, query);
}
