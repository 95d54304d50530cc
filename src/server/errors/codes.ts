import { type ExecutionResult, GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { explain } from '../../schema/errors.js';
import type { ServerPlugin } from '../exchange.js';

/** Gives every error its code and the request's id, and hides what was not expected. */
export function useErrors(log: Logger): ServerPlugin {
  function describe(error: GraphQLError, requestId: string): Pick<GraphQLError, 'message' | 'extensions'> {
    const cause = error.originalError;
    const explained = explain(cause);
    if (explained) return { message: explained.message, extensions: { ...explained.extensions, requestId } };
    if (!cause || cause instanceof GraphQLError) {
      // graphql's own error about the request. Those about a variable or an argument come with no code.
      const { code = 'BAD_USER_INPUT', retryable = false, http } = error.extensions ?? {};
      return { message: error.message, extensions: { code, retryable, requestId, http } };
    }
    // The stack alone: an error's other properties may hold anything.
    log.error({ requestId, stack: cause.stack }, 'Unexpected error');
    const extensions = { code: 'INTERNAL_SERVER_ERROR', retryable: false, requestId };
    return {
      message: 'Unexpected error.',
      extensions: error.path ? extensions : { ...extensions, http: { status: 500 } },
    };
  }

  const hasErrors = (result: unknown): result is ExecutionResult & { errors: GraphQLError[] } =>
    Boolean((result as ExecutionResult | undefined)?.errors?.length);

  return {
    // Errors of fields become plain objects, which Yoga sends as they are. It would build each GraphQLError anew.
    onExecutionResult({ result, setResult, context }) {
      if (!hasErrors(result) || result.data === undefined) return;
      const errors = result.errors.map((error): GraphQLFormattedError => {
        const { message, extensions } = describe(error, context.exchange.requestId);
        const locations = error.locations?.length ? error.locations : undefined;
        return { message, locations, path: error.path, extensions: { ...extensions, http: undefined } };
      });
      setResult({ ...result, errors: errors as GraphQLError[] });
    },

    // Errors of the whole request stay GraphQLErrors, from whose `extensions.http` Yoga takes the status.
    onResultProcess({ result, setResult, serverContext }) {
      if (!hasErrors(result) || result.data !== undefined) return;
      const errors = result.errors.map((error) => {
        const { message, extensions } = describe(error, serverContext.exchange.requestId);
        return new GraphQLError(message, { source: error.source, positions: error.positions, extensions });
      });
      setResult({ ...result, errors });
    },
  };
}
