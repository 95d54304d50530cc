import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { createYoga } from 'graphql-yoga';
import { listen } from './listen.js';

/** Serves another team's subgraph, which knows nothing of SecurID. */
export function startSubgraph(sdl, resolvers) {
  const schema = buildSubgraphSchema({ typeDefs: parse(sdl), resolvers });
  return listen(createYoga({ schema, cors: false, graphiql: false, landingPage: false }));
}

/** The first of `records` that has all the fields of a key or of a representation. */
export const findByKey = (records, { __typename, ...key }) =>
  records.find((record) => Object.entries(key).every(([field, value]) => record[field] === value));
