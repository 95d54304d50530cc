import type { GraphQLError, GraphQLFieldResolver, GraphQLResolveInfo, GraphQLSchema } from 'graphql';

// This file runs in the gateway, and imports no code: the gateway has its own copy of graphql, and may
// mask an error that comes from another copy.

type Resolver = GraphQLFieldResolver<unknown, unknown>;

/** Every error of the service has these two, so the plugin needs no name of a subgraph, a type or a field. */
function isOurError(value: unknown): value is GraphQLError {
  const extensions = value instanceof Error ? (value as GraphQLError).extensions : undefined;
  return typeof extensions?.retryable === 'boolean' && typeof extensions.requestId === 'string';
}

const toArray = (path: GraphQLResolveInfo['path'] | undefined): (string | number)[] =>
  path ? [...toArray(path.prev), path.key] : [];

function withFullPath(result: unknown, { path, fieldNodes }: GraphQLResolveInfo): unknown {
  if (!isOurError(result)) return result;
  const { message, originalError, extensions } = result;
  const GatewayError = result.constructor as typeof GraphQLError;
  return new GatewayError(message, { path: toArray(path), nodes: fieldNodes, originalError, extensions });
}

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null)?.then === 'function';

function wrap(resolve: Resolver): Resolver {
  return (parent, args, context, info) => {
    const result = resolve(parent, args, context, info);
    return isPromise(result) ? result.then((value) => withFullPath(value, info)) : withFullPath(result, info);
  };
}

/**
 * A plugin for Hive Gateway, which drops list indexes from the path of an entity's error: `["users", 2, "rsaAccount"]`
 * reaches the client as `["users", "rsaAccount"]`, which does not say whose account failed. The error does come out of
 * the right field's resolver, so this gives it that field's path. The errors of other subgraphs stay as they are.
 */
export function useFullErrorPaths(): { onSchemaChange(event: { schema: GraphQLSchema }): void } {
  const wrapped = new WeakSet<GraphQLSchema>();
  return {
    onSchemaChange({ schema }) {
      if (wrapped.has(schema)) return;
      wrapped.add(schema);
      for (const type of Object.values(schema.getTypeMap())) {
        // Introspection's types are shared by every schema in the process.
        if (type.name.startsWith('__') || !('getFields' in type)) continue;
        for (const field of Object.values(type.getFields())) field.resolve &&= wrap(field.resolve);
      }
    },
  };
}
