import { AccessDenied } from '../callers/caller.js';
import { type Details, RsaFailure } from '../rsa/failure.js';

/** Every code of ours, and whether the same request may succeed later. */
const RETRYABLE = {
  BAD_USER_INPUT: false,
  NOT_FOUND: false,
  RATE_LIMITED: true,
  UPSTREAM_FORBIDDEN: false,
  UPSTREAM_ERROR: true,
  UPSTREAM_UNAVAILABLE: true,
  UPSTREAM_TIMEOUT: true,
  UPSTREAM_BAD_RESPONSE: false,
  UNAUTHENTICATED: false,
  FORBIDDEN: false,
  AUTH_UNAVAILABLE: true,
  LIMIT_EXCEEDED: false,
} as const;

export type Code = keyof typeof RETRYABLE;

/** A failure that the service finds by itself. The caller reads its message. */
export class CodedError extends Error {
  readonly code: Code;
  readonly upstreamStatus: number | undefined;

  constructor(code: Code, message: string, upstreamStatus?: number) {
    super(message);
    this.code = code;
    this.upstreamStatus = upstreamStatus;
  }
}

/** RSA has said that a lookup finds no one. `by` is what was looked up, such as `email`. */
export class NoSuchUser extends CodedError {
  constructor(by: string) {
    super('NOT_FOUND', `RSA found no such user by this ${by}.`, 404);
  }
}

export interface Explanation {
  message: string;
  extensions: {
    code: Code;
    /** Comes with every `NOT_FOUND`. */
    reason?: 'NO_SUCH_USER' | 'UNCLEAR' | undefined;
    retryable: boolean;
    upstreamStatus?: number | undefined;
    retryAfterSeconds?: number | undefined;
  };
}

type Description = [code: Code, message: string];

const FORBIDDEN: Description = [
  'UPSTREAM_FORBIDDEN',
  "RSA refused this service's own credential. Its operator has to fix that; your token is not at fault.",
];
const WRONG_ROUTE: Description = [
  'NOT_FOUND',
  "The 404 did not say in RSA's form what is missing, so it may come from a wrong address. It does not show whether there is no such user, or a user with no authenticators.",
];
const NO_TURN: Description = [
  'RATE_LIMITED',
  'RSA\'s quota has no turn for this lookup before the deadline. Ask for fewer users at a time, or allow longer with the header "Prefer: wait=<seconds>".',
];
const BAD_REQUEST: Description = [
  'BAD_USER_INPUT',
  'RSA answered “bad request”. It may not accept this id or name.',
];
const BAD_RESPONSE: Description = ['UPSTREAM_BAD_RESPONSE', "RSA's answer could not be read."];

function describeStatus({ status = 0, missing }: Details): Description {
  if (missing === 'unknown') return WRONG_ROUTE;
  if (missing === 'user') return ['NOT_FOUND', 'RSA says that there is no such user.'];
  if (status === 400) return BAD_REQUEST;
  if (status === 401 || status === 403) return FORBIDDEN;
  if (status === 404) {
    const causes = missing
      ? 'no such user, or a user with no authenticators'
      : 'no such user, a user with none of these, or a tenant that lacks this call';
    return ['NOT_FOUND', `RSA found nothing. This may mean ${causes}.`];
  }
  if (status === 429) return ['RATE_LIMITED', "RSA's quota is used up for now."];
  if (status === 500) return ['UPSTREAM_ERROR', 'RSA had an internal error.'];
  if (status > 500 && status < 600) return ['UPSTREAM_UNAVAILABLE', 'RSA is unavailable.'];
  return BAD_RESPONSE;
}

function describeFailure({ reason, details, message }: RsaFailure): Description {
  switch (reason) {
    case 'status':
      return describeStatus(details);
    case 'bad-key':
      return ['BAD_USER_INPUT', message];
    case 'no-token':
      return FORBIDDEN;
    case 'unreadable':
      return BAD_RESPONSE;
    case 'no-turn':
      return NO_TURN;
    case 'stopping':
      return [
        'RATE_LIMITED',
        'The service is restarting, and this lookup had not had its turn. Ask for it again.',
      ];
    case 'self-limit':
      return ['RATE_LIMITED', 'You have asked for too many fresh answers in one minute.'];
    case 'no-connection':
      return ['UPSTREAM_UNAVAILABLE', 'RSA could not be reached.'];
    case 'circuit-open':
      return ['UPSTREAM_UNAVAILABLE', 'RSA is failing for many users, so calls to it are paused.'];
    case 'timeout':
      return ['UPSTREAM_TIMEOUT', 'RSA did not answer before the deadline.'];
  }
}

function toExplanation([code, message]: Description, { status, waitMs, missing }: Details = {}): Explanation {
  const reason = missing === 'user' ? 'NO_SUCH_USER' : 'UNCLEAR';
  return {
    message,
    extensions: {
      code,
      reason: code === 'NOT_FOUND' ? reason : undefined,
      retryable: RETRYABLE[code],
      upstreamStatus: status,
      retryAfterSeconds: waitMs === undefined ? undefined : Math.ceil(waitMs / 1000),
    },
  };
}

/** The one mapping from what a resolver throws to what the caller sees. Undefined for anything unexpected. */
export function explain(error: unknown): Explanation | undefined {
  if (error instanceof CodedError) {
    const missing = error instanceof NoSuchUser ? 'user' : undefined;
    return toExplanation([error.code, error.message], { status: error.upstreamStatus, missing });
  }
  if (error instanceof AccessDenied) return toExplanation([error.code, error.message]);
  return error instanceof RsaFailure ? toExplanation(describeFailure(error), error.details) : undefined;
}
