import { buildASTSchema, parse, printSchema, specifiedDirectives, visit } from 'graphql';

const STANDARD = new Set(specifiedDirectives.map(({ name }) => name));
const NO_QUERIES =
  "# With FEDERATION_KEY the subgraph has no queries. Give frontend tools the gateway's schema.";

/** A subgraph's SDL as plain GraphQL, for frontend tools that do not know federation. */
export function toClientSdl(subgraphSdl: string): string {
  const schema = buildASTSchema(
    visit(parse(subgraphSdl), {
      SchemaExtension: () => null,
      Directive: ({ name }) => (STANDARD.has(name.value) ? undefined : null),
    }),
  );
  const sdl = printSchema(schema);
  return schema.getQueryType() ? sdl : `${NO_QUERIES}\n\n${sdl}`;
}
