import { GraphQLError } from 'graphql';

/** Refuses a request that is not one for GraphQL at all. */
export function badRequest(message: string, status: number): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'BAD_REQUEST', http: { status } } });
}

/**
 * Refuses a whole request for being past a limit. Without a status of its own it gets what GraphQL over HTTP
 * asks for: 200 as `application/json`, and 400 as `application/graphql-response+json`.
 */
export function limitExceeded(message: string, status?: number): GraphQLError {
  const http = status ? { status } : { status: 400, spec: true };
  return new GraphQLError(message, { extensions: { code: 'LIMIT_EXCEEDED', http } });
}

/** Clients look for this very message, and Apollo Gateway only reads it from a 200. */
export function persistedQueryNotFound(): GraphQLError {
  return new GraphQLError('PersistedQueryNotFound', { extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } });
}

export function auditUnavailable(): GraphQLError {
  return new GraphQLError('The audit log cannot be written, so nothing is read until it can.', {
    extensions: { code: 'AUDIT_UNAVAILABLE', retryable: true, http: { status: 503 } },
  });
}

export function fromAnotherSite(): GraphQLError {
  return new GraphQLError('A link or an image on another site may not run a query.', {
    extensions: { code: 'FORBIDDEN', http: { status: 403 } },
  });
}
