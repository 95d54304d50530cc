import { readFileSync } from 'node:fs';
import { findByKey, startSubgraph } from './subgraph.js';

const SDL = readFileSync(new URL('people.graphql', import.meta.url), 'utf8');

/** The sandbox knows each of them. It answers 500 when asked for Erin's authenticators. */
export const STAFF = [
  { id: '1', name: 'John Doe', username: 'john.doe', rsaId: 'e71d6d46-0113-495a-9445-b3f71b6e3f36' },
  { id: '2', name: 'Noor Newcomer', username: 'no-devices', rsaId: 'no-devices' },
  { id: '3', name: 'Erin Unlucky', username: 'server-error', rsaId: 'server-error' },
  { id: '4', name: 'Lou Locked', username: 'locked', rsaId: 'locked' },
].map((person) => ({ ...person, email: `${person.username}@example.com` }));

const CUSTOMERS = [{ id: 'c1', authenticators: [{ kind: 'passkey' }] }];

/** The company's own subgraph, whose people are `Employee` and whose `User` is a customer. */
export function startPeople() {
  return startSubgraph(SDL, {
    Query: { employee: (_, key) => findByKey(STAFF, key), employees: () => STAFF, users: () => CUSTOMERS },
    Employee: { __resolveReference: (key) => findByKey(STAFF, key) },
    User: { __resolveReference: (key) => findByKey(CUSTOMERS, key) },
  });
}
