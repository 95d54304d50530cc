import type { HttpError, HttpErrorDetails } from '../http/error.js';
import type { Refusal } from '../quota/refusal.js';

export type Reason =
  /** RSA answered with a status other than 200. */
  | 'status'
  /** No answer, or one whose body is not what the call should give. */
  | HttpError['reason']
  /** An id or a name that we do not send. */
  | 'bad-key'
  /** The OAuth server would not issue a token. */
  | 'no-token'
  /** The quota had no room for the call before its deadline. */
  | 'no-turn'
  /** The service is stopping, and a long request's call was still queued. */
  | 'stopping'
  /** A self-service caller has made all the calls that a minute allows. */
  | 'self-limit'
  | 'circuit-open';

/**
 * What a 404 says is missing. `either` means the user or their devices.
 * `unknown` is any answer that is not in RSA's own form, or that blames something else.
 */
export type Missing = 'devices' | 'user' | 'either' | 'unknown';

export interface Details extends HttpErrorDetails {
  /** How long to wait before trying again. */
  waitMs?: number | undefined;
  /** How long the call waited for its turns. */
  queuedMs?: number;
  /** When the circuit for its kind of call last closed. */
  circuitClosedAt?: number;
  /** The failure is the token endpoint's. */
  isTokenFailure?: boolean;
  /** Set for a 404 from the API. */
  missing?: Missing | undefined;
}

/** Why a call gave no answer. It holds no token, URL or body, so it is safe to log. */
export class RsaFailure extends Error {
  readonly reason: Reason;
  readonly details: Details;

  constructor(reason: Reason, details: Details = {}) {
    super(details.hint ?? reason);
    this.reason = reason;
    this.details = details;
  }
}

/** The same call may well work a moment later. */
export const isTransient = ({ reason, details }: RsaFailure): boolean =>
  details.broken === true || (reason === 'status' && (details.status ?? 0) >= 500);

/** The call failed as calls do in an outage. */
export const isDown = (failure: RsaFailure): boolean =>
  isTransient(failure) || failure.reason === 'no-connection' || failure.reason === 'timeout';

/** The API refused our token. */
export const isForbidden = ({ reason, details }: RsaFailure): boolean =>
  reason === 'status' && (details.status === 401 || details.status === 403);

export const timedOut = (): RsaFailure => new RsaFailure('timeout');

/** The failure of a call that was not sent, or not sent again. A retry fails with what RSA `last` said. */
export function failureOfRefusal({ reason, waitMs, cause }: Refusal, last?: RsaFailure): RsaFailure {
  if (last && isTransient(last)) return last;
  switch (reason) {
    case 'circuit-open':
      // A credential that RSA refuses opens the circuit too, and is no outage.
      return cause instanceof RsaFailure && isForbidden(cause) ? cause : new RsaFailure(reason, { waitMs });
    case 'quota':
      return new RsaFailure('no-turn', { waitMs, status: last?.details.status === 429 ? 429 : undefined });
    case 'stopping':
      return new RsaFailure(reason);
    default:
      return timedOut();
  }
}

/** A timer may fire this much before the deadline that it was set for. */
const TIMER_SLACK_MS = 100;

/** The call failed only because of its request's deadline. */
export function ranOutOfTime(error: unknown, { deadline }: { deadline: number }): boolean {
  const reason = error instanceof RsaFailure && error.reason;
  // A long request's call times out long before its deadline. That is RSA hanging, and asking again would not help.
  return reason === 'no-turn' || (reason === 'timeout' && deadline - performance.now() < TIMER_SLACK_MS);
}
