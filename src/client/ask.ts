import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import type { GraphQLFormattedError } from 'graphql';

/** The service remembers an address's owner for minutes, and the address may have moved to someone else since. */
export const NO_CACHE = { 'cache-control': 'no-cache' };

export interface Answer<Data> {
  data: Data | undefined;
  errors: readonly GraphQLFormattedError[];
}

export interface AskOptions {
  signal?: AbortSignal;
  headers?: Record<string, string>;
}

/** Never rejects. Where no GraphQL answer came, there is one error, with no path. */
export type Ask = <Data, Variables extends Record<string, unknown>>(
  query: TypedDocumentNode<Data, Variables>,
  variables: Variables,
  options?: AskOptions,
) => Promise<Answer<Data>>;
