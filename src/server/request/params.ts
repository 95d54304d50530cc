import type { GraphQLParams } from 'graphql-yoga';
import { parseJson } from '../../http/json.js';

/** Text that is not JSON stays as it is, and Yoga refuses it. */
function fromText(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (value.trim() === '') return undefined;
  const parsed = parseJson(value);
  return parsed === undefined ? value : parsed;
}

/**
 * Reads the parameters as the client meant them: a blank one is absent, and a map may come as JSON text.
 * Unknown ones, such as Relay's `id`, are dropped. Yoga checks the types afterwards.
 */
export function normalizeParams(params: object): GraphQLParams {
  const { query, operationName, variables, extensions } = params as Record<string, unknown>;
  // Yoga refuses a batch, and names the unknown parameter where that may be a misspelt `query`.
  if (query === undefined && extensions === undefined) return params;
  return {
    query,
    operationName: operationName === '' ? undefined : operationName,
    variables: fromText(variables),
    extensions: fromText(extensions),
  } as GraphQLParams;
}
