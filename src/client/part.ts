import type { GraphQLFormattedError } from 'graphql';

type Path = readonly (string | number)[];

export interface Failure {
  /** The service's code, or else `GATEWAY_LIMITED` for a proxy's 429 and `UNREACHABLE` for no GraphQL answer. */
  code: string;
  retryable: boolean;
  retryAfterSeconds?: number;
  upstreamStatus?: number;
  requestId?: string;
  /** The user was found, and what failed is one of their fields. */
  wasFound?: boolean;
  /** A lookup said that RSA has no such user. Any other `NOT_FOUND` leaves that open. */
  isNoSuchUser?: boolean;
}

/** A field inside a value that is null because of an error, and not because RSA has no value. */
export interface Gap {
  /** From the value down, such as `0.expiryDate`. */
  path: string;
  code: string;
}

/** One thing that was asked about a person. Each is a call of its own to RSA, so one can fail alone. */
export type Part<Value> =
  | { value: Value; gaps: Gap[]; failure?: undefined }
  | { value?: undefined; gaps?: undefined; failure: Failure };

export function toFailure(error: GraphQLFormattedError | undefined): Failure {
  // Below the root field and its index, a path goes on with the fields of a user.
  const wasFound = error?.path?.slice(1).some((step) => typeof step === 'string');
  const isNoSuchUser = !wasFound && error?.extensions?.reason === 'NO_SUCH_USER';
  return { code: 'UNKNOWN', retryable: false, ...error?.extensions, wasFound, isNoSuchUser };
}

/** RSA has no user by this name: it said so, or refused the name as malformed. */
export const isUnknownName = ({ isNoSuchUser, upstreamStatus }: Failure): boolean =>
  isNoSuchUser || upstreamStatus === 400;

/** Pairs what an answer has at `path` with its errors. Null is always a failure, and never an empty list. */
export function toPart<Value>(
  value: Value | null | undefined,
  errors: readonly GraphQLFormattedError[],
  path: Path,
): Part<Value> {
  const own = errors.filter((error) => path.every((step, index) => (error.path?.[index] ?? step) === step));
  if (value === null || value === undefined) return { failure: toFailure(own[0]) };
  const gaps = own.map((error) => ({
    path: error.path?.slice(path.length).join('.') ?? '',
    code: toFailure(error).code,
  }));
  return { value, gaps };
}

export const hasGap = (gaps: Gap[], ...path: Path): boolean =>
  gaps.some((gap) => gap.path === path.join('.'));
