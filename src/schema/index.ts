import { type GraphQLSchema, graphqlSync } from 'graphql';
import { createBuilder } from './builder.js';
import { type EntityKey, OWN_KEY } from './entity-key.js';
import { definePermissions } from './permissions.js';
import { defineSearch } from './search.js';
import { toSubgraph } from './subgraph.js';
import { defineUser, defineUserQueries } from './user.js';

/** With a company's key, the schema is only our contribution to that company's `User`. */
export function createSchema(companyKey?: EntityKey): GraphQLSchema {
  const key = companyKey ?? OWN_KEY;
  const builder = createBuilder();
  const user = defineUser(builder, key, companyKey !== undefined);
  if (!companyKey) {
    defineUserQueries(builder, user);
    defineSearch(builder, user);
    definePermissions(builder);
  }
  return toSubgraph(builder.toSchema({ sortSchema: false }), key);
}

/** The subgraph's SDL with its federation directives: what a gateway gets from `_service`. */
export function printSdl(schema: GraphQLSchema): string {
  const { data } = graphqlSync({ schema, source: '{ _service { sdl } }' });
  return (data as { _service: { sdl: string } })._service.sdl;
}
