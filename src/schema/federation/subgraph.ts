import {
  assertUnionType,
  extendSchema,
  type GraphQLObjectType,
  type GraphQLSchema,
  lexicographicSortSchema,
  parse,
  printSchema,
} from 'graphql';
import type { Field } from '../extensions.js';
import { entityNameOf, type Federation } from './options.js';
import { createReferenceResolver } from './references.js';

/** Each links the oldest version of Federation 2 that has its directives, so that the most gateways know it. */
const OBJECT_LINK = '@link(url: "https://specs.apollo.dev/federation/v2.0", import: ["@key"])';
const INTERFACE_LINK =
  '@link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@interfaceObject"])';

/** `printSchema` leaves out the directives that are applied, so ours are written in. */
function printSubgraph(schema: GraphQLSchema, federation: Federation): string {
  const { field, isInterface } = federation;
  const directives = `@key(fields: "${field}")${isInterface ? ' @interfaceObject' : ''}`;
  const types = printSchema(schema).replace(
    new RegExp(`^type ${entityNameOf(federation)} `, 'm'),
    `$&${directives} `,
  );
  return `extend schema\n  ${isInterface ? INTERFACE_LINK : OBJECT_LINK}\n\n${types}`;
}

/** What the subgraph specification adds to a schema with one entity. */
function additionsTo(schema: GraphQLSchema, entity: string): string {
  const types = `scalar _Any  union _Entity = ${entity}  type _Service { sdl: String! }`;
  const fields = '{ _entities(representations: [_Any!]!): [_Entity]!  _service: _Service! }';
  return schema.getQueryType()
    ? `${types} extend type Query ${fields}`
    : `${types} type Query ${fields} extend schema { query: Query }`;
}

/** Makes a Federation 2 subgraph of our schema. Apollo's library for this would bring in code under the Elastic License. */
export function toSubgraph(schema: GraphQLSchema, federation: Federation): GraphQLSchema {
  const entity = entityNameOf(federation);
  const subgraph = lexicographicSortSchema(extendSchema(schema, parse(additionsTo(schema, entity))));
  const sdl = printSubgraph(schema, federation);
  const resolveReference = createReferenceResolver(federation);

  const fields = subgraph.getQueryType()?.getFields() as Record<'_entities' | '_service', Field>;
  fields._entities.resolve = (_, { representations }) => representations.map(resolveReference);
  fields._entities.extensions = { queryCost: { lookups: 0, minFields: 10 }, compilable: true };
  fields._service.resolve = () => ({ sdl });
  fields._service.extensions = { queryCost: { lookups: 0 } };
  assertUnionType(subgraph.getType('_Entity')).resolveType = () => entity;
  return subgraph;
}

/** The type that stands for a person in a subgraph, whatever its name is. */
export const entityTypeOf = (subgraph: GraphQLSchema): GraphQLObjectType =>
  assertUnionType(subgraph.getType('_Entity')).getTypes()[0] as GraphQLObjectType;
