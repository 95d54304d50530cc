import { CombinedGraphQLErrors, type ErrorLike } from '@apollo/client';
import type { GraphQLFormattedError } from 'graphql';
import type { AuthenticatorsByEmailQuery } from './generated/graphql';

type User = NonNullable<AuthenticatorsByEmailQuery['userByEmail']>;
type Authenticator = NonNullable<User['authenticators']>[number];

/** `unreadable` names the fields that are null because of an error, and not because RSA has no value. */
export type Row = Authenticator & { unreadable: string[] };

export interface Failure {
  /** The service's code, or `UNREACHABLE` when no GraphQL answer came. */
  code: string;
  retryable: boolean;
  retryAfterSeconds?: number;
  requestId?: string;
}

export type Outcome =
  | { state: 'loading' }
  | { state: 'listed'; rows: Row[] }
  | { state: 'none' }
  | { state: 'failed'; failure: Failure };

/** The path of such an error is `userByEmail`, `authenticators`, the index, and the field. */
const isOfOneField = ({ path }: GraphQLFormattedError): boolean => path?.length === 4;

function failed(extensions: Partial<Failure> | undefined): Outcome {
  return { state: 'failed', failure: { code: 'UNKNOWN', retryable: false, ...extensions } };
}

/** Only a list that came back as `[]` means none. Everything else without a list is a failure. */
export function toOutcome(
  data: AuthenticatorsByEmailQuery | undefined,
  error: ErrorLike | undefined,
): Outcome {
  if (error && !CombinedGraphQLErrors.is(error)) return failed({ code: 'UNREACHABLE', retryable: true });

  const errors = error?.errors ?? [];
  const fatal = errors.find((each) => !isOfOneField(each));
  const list = data?.userByEmail?.authenticators;
  if (fatal || !list) return failed(fatal?.extensions);
  if (list.length === 0) return { state: 'none' };

  const rows = list.map((authenticator, index) => ({
    ...authenticator,
    unreadable: errors.flatMap(({ path = [] }) => (path[2] === index ? String(path[3]) : [])),
  }));
  return { state: 'listed', rows };
}
