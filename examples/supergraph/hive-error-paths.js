import { GraphQLError, responsePathAsArray } from 'graphql';

function locate(error, { path, fieldNodes }) {
  const { message, originalError, extensions } = error;
  const here = { path: responsePathAsArray(path), nodes: fieldNodes };
  return new GraphQLError(message, { ...here, originalError, extensions });
}

/**
 * Hive Gateway drops list indexes from the path of an entity's error, so `["users", 2, "authenticators"]` reaches
 * the client as `["users", "authenticators"]`, which does not say whose list failed. The error does come out of
 * the right field's resolver, so this gives it that field's path.
 */
export function useFullErrorPaths() {
  return {
    onSchemaChange({ schema }) {
      const field = schema.getType('User')?.getFields().authenticators;
      const resolve = field?.resolve;
      if (!resolve) return;
      field.resolve = async (user, args, context, info) => {
        const result = await resolve(user, args, context, info);
        return result instanceof GraphQLError ? locate(result, info) : result;
      };
    },
  };
}
