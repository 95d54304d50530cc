import {
  assertUnionType,
  extendSchema,
  type GraphQLSchema,
  lexicographicSortSchema,
  parse,
  printSchema,
} from 'graphql';
import { createReferenceResolver, type EntityKey } from './entity-key.js';

/** The oldest version of Federation 2 has all that we use, and every gateway knows it. */
const LINK = `extend schema
  @link(url: "https://specs.apollo.dev/federation/v2.0", import: ["@key"])`;

/** What the subgraph specification adds to a schema with one entity. */
const TYPES = `
  scalar _Any
  union _Entity = User
  type _Service { sdl: String }`;
const FIELDS = `{
  _entities(representations: [_Any!]!): [_Entity]!
  _service: _Service!
}`;

/** `printSchema` leaves out the directives that are applied, so the two that we have are written in. */
function printSubgraph(schema: GraphQLSchema, { field }: EntityKey): string {
  return `${LINK}\n\n${printSchema(schema).replace(/^type User /m, `$&@key(fields: "${field}") `)}`;
}

/** Makes a Federation 2 subgraph of our schema. Apollo's library for this would bring in code under the Elastic License. */
export function toSubgraph(schema: GraphQLSchema, key: EntityKey): GraphQLSchema {
  const query = schema.getQueryType()
    ? `extend type Query ${FIELDS}`
    : `type Query ${FIELDS} extend schema { query: Query }`;
  const subgraph = lexicographicSortSchema(extendSchema(schema, parse(`${TYPES} ${query}`)));

  const sdl = printSubgraph(schema, key);
  const resolveReference = createReferenceResolver(key);
  const { _entities, _service } = subgraph.getQueryType()?.getFields() ?? {};
  if (_entities) _entities.resolve = (_, { representations }) => representations.map(resolveReference);
  if (_service) _service.resolve = () => ({ sdl });
  assertUnionType(subgraph.getType('_Entity')).resolveType = () => 'User';
  return subgraph;
}
