import { onTestFinished } from 'vitest';
import { startApolloGateway } from '../../examples/supergraph/apollo-gateway.js';
import { compose } from '../../examples/supergraph/compose.js';
import { startHiveGateway } from '../../examples/supergraph/hive-gateway.js';
import { findByKey, startSubgraph } from '../../examples/supergraph/subgraph.js';
import { createDirectory } from '../../src/sandbox/directory.js';
import { ask } from '../support/http.js';
import { startTestSandbox } from '../support/rsa.js';
import { serve } from '../support/service.js';

export const GATEWAYS = [
  { gateway: 'Apollo Gateway', start: startApolloGateway },
  { gateway: 'Hive Gateway', start: startHiveGateway },
];

export const PEOPLE_SDL = `
  extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
  type Query { user(id: ID!): User users: [User!]! }
  type User @key(fields: "id") @key(fields: "email") @key(fields: "username") @key(fields: "rsaId") {
    id: ID! name: String! email: String! username: String! rsaId: ID!
  }`;

export const EVERYONE = '{ users { name authenticators { id } } }';

const directory = createDirectory();

/** A user of the sandbox as the `people` subgraph holds them. */
export function employee(username) {
  const { id, email } = directory.byName('username', username);
  return { id: `employee-${username}`, name: `Name of ${username}`, username, email, rsaId: id };
}

/** What `EVERYONE` should give for an employee, taken from the sandbox's own records. */
export function rowOf({ name, rsaId }) {
  const { devices, fault } = directory.byId(rsaId);
  return { name, authenticators: fault ? null : devices.map(({ id }) => ({ id })) };
}

/** The sandbox, the service, `people` and a gateway, until the test ends. `env` holds the service's settings. */
export async function startSupergraph(startGateway, { env, sdl = PEOPLE_SDL, staff, plugins }) {
  const sandbox = await startTestSandbox();
  const service = await serve({ RSA_KEY: sandbox.keyFile, ...env });
  const people = await startSubgraph(sdl, {
    Query: { user: (_, key) => findByKey(staff, key), users: () => staff },
    User: { __resolveReference: (key) => findByKey(staff, key) },
  });
  onTestFinished(people.close);
  const supergraph = await compose({ people: people.url, securid: service.url });
  const { url, close } = await startGateway(supergraph, { plugins });
  onTestFinished(close);
  return { url, service, calls: sandbox.calls, query: (query, options) => ask(url, query, options) };
}
