import { readFileSync } from 'node:fs';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { createYoga } from 'graphql-yoga';
import { listen } from './listen.js';

export const PEOPLE_SDL = readFileSync(new URL('people.graphql', import.meta.url), 'utf8');

/** The sandbox knows each of them. It answers 500 when asked for Erin's authenticators. */
export const STAFF = [
  { id: '1', name: 'John Doe', username: 'john.doe', rsaId: 'e71d6d46-0113-495a-9445-b3f71b6e3f36' },
  { id: '2', name: 'Noor Newcomer', username: 'no-devices', rsaId: 'no-devices' },
  { id: '3', name: 'Erin Unlucky', username: 'server-error', rsaId: 'server-error' },
  { id: '4', name: 'Lou Locked', username: 'locked', rsaId: 'locked' },
].map((person) => ({ ...person, email: `${person.username}@example.com` }));

/** Stands for another team's subgraph, which owns `User` and `Query.user` and knows nothing of SecurID. */
export function startPeople({ sdl = PEOPLE_SDL, staff = STAFF } = {}) {
  const findBy = (fields) =>
    staff.find((person) => Object.entries(fields).every(([field, value]) => person[field] === value));
  const resolvers = {
    Query: { user: (_, { id }) => findBy({ id }), users: () => staff },
    User: { __resolveReference: ({ __typename, ...key }) => findBy(key) },
  };
  const schema = buildSubgraphSchema({ typeDefs: parse(sdl), resolvers });
  return listen(createYoga({ schema, cors: false, graphiql: false, landingPage: false }));
}
