import { ApolloClient, CombinedGraphQLErrors, HttpLink, InMemoryCache, ServerError } from '@apollo/client';
import type { GraphQLFormattedError } from 'graphql';
import type { Ask } from '../../src/client/ask';
import type { Session } from '../sign-in/session';

/** Under the 30 s after which some proxies give up. */
const TIMEOUT_MS = 28_000;

export interface ClientOptions {
  url: string;
  session: Session;
  tokenHeader?: string;
}

/** What a proxy means by these. The service itself never answers 429. */
const CODES: Record<number, string> = {
  401: 'UNAUTHENTICATED',
  413: 'LIMIT_EXCEEDED',
  429: 'GATEWAY_LIMITED',
};

/** `Retry-After` is seconds, or a date on the sender's clock. */
function readRetryAfter({ headers }: Response): number | undefined {
  const value = headers.get('retry-after') ?? '';
  const sentAt = Date.parse(headers.get('date') ?? '') || Date.now();
  const seconds = /^[\d.]+$/.test(value) ? Number(value) : (Date.parse(value) - sentAt) / 1000;
  return seconds > 0 ? Math.ceil(seconds) : undefined;
}

function errorsOf(error: unknown): readonly GraphQLFormattedError[] {
  if (CombinedGraphQLErrors.is(error)) return error.errors;
  const response = ServerError.is(error) ? error.response : undefined;
  const code = CODES[response?.status ?? 0] ?? 'UNREACHABLE';
  const retryable = code === 'UNREACHABLE' || code === 'GATEWAY_LIMITED';
  return [
    { message: '', extensions: { code, retryable, retryAfterSeconds: response && readRetryAfter(response) } },
  ];
}

export function createAsk({ url, session, tokenHeader = 'authorization' }: ClientOptions): Ask {
  const client = new ApolloClient({
    link: new HttpLink({ uri: url, fetch: session.fetch }),
    cache: new InMemoryCache(),
    // A request that is shared could not be aborted alone, and "Refresh" would join an older one.
    queryDeduplication: false,
  });

  return async (query, variables, { signal, headers } = {}) => {
    const token = await session.accessToken();
    const signIn = session.status();
    const { data, error } = await client
      .query({
        query,
        variables,
        // The default policy drops the whole answer when one field has an error.
        errorPolicy: 'all',
        // The cache keeps nulls without their errors, and would show an authenticator that has since been removed.
        fetchPolicy: 'no-cache',
        context: {
          headers: { ...headers, ...(token && { [tokenHeader]: `Bearer ${token}` }) },
          fetchOptions: {
            signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]),
          },
        },
      })
      .catch((error: unknown) => ({ data: undefined, error }));
    const errors = error ? errorsOf(error) : [];
    // A late refusal of an earlier sign-in says nothing about the present one.
    if (signIn === session.status()) session.endIfRefused({ errors });
    return { data: data ?? undefined, errors };
  };
}
