import { type GraphQLSchema, graphqlSync } from 'graphql';
import { createBuilder } from './builder.js';
import { OWN_KEY } from './entity-key.js';
import { type Clash, findClashes } from './federation/clashes.js';
import type { Federation } from './federation/options.js';
import { rename } from './federation/rename.js';
import { toSubgraph } from './federation/subgraph.js';
import { definePermissions } from './permissions.js';
import { defineSearch } from './search.js';
import { defineUser } from './user.js';
import { defineUserQueries } from './user-queries.js';

/** Everything is defined under our own names, and `User` with the key `id`. */
function defineSchema(federation?: Federation): GraphQLSchema {
  const builder = createBuilder();
  const user = defineUser(builder, (federation ?? OWN_KEY).holds, federation !== undefined);
  if (!federation) {
    defineUserQueries(builder, user);
    defineSearch(builder, user);
    definePermissions(builder);
  }
  return builder.toSchema({ sortSchema: false });
}

/** With `federation`, the schema is only our contribution to the company's entity, under the company's names. */
export function createSchema(federation?: Federation): GraphQLSchema {
  const schema = defineSchema(federation);
  return federation ? toSubgraph(rename(schema, federation), federation) : toSubgraph(schema, OWN_KEY);
}

export const clashesWith = (federation: Federation): Clash[] =>
  findClashes(defineSchema(federation), federation);

/** The subgraph's SDL with its federation directives: what a gateway gets from `_service`. */
export function printSdl(schema: GraphQLSchema): string {
  const { data } = graphqlSync({ schema, source: '{ _service { sdl } }' });
  return (data as { _service: { sdl: string } })._service.sdl;
}
