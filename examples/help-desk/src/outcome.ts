import { CombinedGraphQLErrors, type ErrorLike } from '@apollo/client';
import type { GraphQLFormattedError } from 'graphql';
import type { AuthenticatorsByEmailQuery } from './generated/graphql';

type User = NonNullable<AuthenticatorsByEmailQuery['userByEmail']>;
export type Authenticator = NonNullable<User['authenticators']>[number];
export type HardwareToken = NonNullable<User['hardwareTokens']>[number];

/** `unreadable` names the fields that are null because of an error, and not because RSA has no value. */
export type Row<Item> = Item & { unreadable: string[] };

export interface Failure {
  /** The service's code, or `UNREACHABLE` when no GraphQL answer came. */
  code: string;
  retryable: boolean;
  retryAfterSeconds?: number;
  requestId?: string;
}

export type Outcome<Item> =
  { state: 'listed'; rows: Row<Item>[] } | { state: 'none' } | { state: 'failed'; failure: Failure };

/** Each list is a call of its own to RSA, so one can fail while the other is whole. */
export interface Outcomes {
  authenticators: Outcome<Authenticator> | { state: 'loading' };
  /** Absent until the person has been found. */
  hardwareTokens?: Outcome<HardwareToken>;
}

/** The path of such an error is `userByEmail`, the list, the index, and the field. */
const isOfOneField = ({ path }: GraphQLFormattedError): boolean => path?.length === 4;

function failed(extensions: Partial<Failure> | undefined): Outcome<never> {
  return { state: 'failed', failure: { code: 'UNKNOWN', retryable: false, ...extensions } };
}

/** Only a list that came back as `[]` means none. Everything else without a list is a failure. */
function toOutcome<Item>(list: Item[] | null | undefined, errors: GraphQLFormattedError[]): Outcome<Item> {
  const fatal = errors.find((each) => !isOfOneField(each));
  if (fatal || !list) return failed(fatal?.extensions);
  if (list.length === 0) return { state: 'none' };

  const rows = list.map((item, index) => ({
    ...item,
    unreadable: errors.flatMap(({ path = [] }) => (path[2] === index ? String(path[3]) : [])),
  }));
  return { state: 'listed', rows };
}

export function toOutcomes(
  data: AuthenticatorsByEmailQuery | undefined,
  error: ErrorLike | undefined,
): Outcomes {
  if (error && !CombinedGraphQLErrors.is(error))
    return { authenticators: failed({ code: 'UNREACHABLE', retryable: true }) };

  const errors = error?.errors ?? [];
  const user = data?.userByEmail;
  if (!user) return { authenticators: failed(errors[0]?.extensions) };

  const errorsBesides = (other: keyof Outcomes) => errors.filter(({ path }) => path?.[1] !== other);
  return {
    authenticators: toOutcome(user.authenticators, errorsBesides('hardwareTokens')),
    hardwareTokens: toOutcome(user.hardwareTokens, errorsBesides('authenticators')),
  };
}
