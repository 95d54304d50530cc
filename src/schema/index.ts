import { assertUnionType, type GraphQLSchema, graphqlSync } from 'graphql';
import { createBuilder } from './builder.js';
import { createReferenceResolver, type EntityKey, OWN_KEY, type User } from './entity-key.js';
import { definePermissions } from './permissions.js';
import { defineSearch } from './search.js';
import { defineUser, defineUserQueries } from './user.js';

/** The oldest version of Federation 2 has all that we use, and every gateway knows it. */
const FEDERATION = 'https://specs.apollo.dev/federation/v2.0';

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

  const resolveReference = createReferenceResolver(key);
  builder.asEntity(user, {
    key: builder.selection<Record<string, string>>(key.field as never),
    resolveReference: resolveReference as (representation: unknown) => User,
  });
  const schema = builder.toSubGraphSchema({ linkUrl: FEDERATION, federationDirectives: ['@key'] });

  // The stock resolver fails the whole list for one unknown __typename, and makes a promise for every entry.
  const entities = schema.getQueryType()?.getFields()._entities;
  if (entities) entities.resolve = (_, { representations }) => representations.map(resolveReference);
  assertUnionType(schema.getType('_Entity')).resolveType = () => 'User';
  return schema;
}

/** The subgraph's SDL with its federation directives: what a gateway gets from `_service`. */
export function printSdl(schema: GraphQLSchema): string {
  const { data } = graphqlSync({ schema, source: '{ _service { sdl } }' });
  return (data as { _service: { sdl: string } })._service.sdl;
}
