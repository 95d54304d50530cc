import type { Answer } from '../http/transport.js';
import { RsaFailure } from './failure.js';
import { whatIsMissing } from './read-not-found.js';

const MAX_WAIT_MS = 3_600_000;

export const HINTS = {
  audience: 'the audience was refused',
  expired: 'the token was taken for expired',
  scope: 'a scope is not granted',
  client: 'the client or its key is not known',
  issuer: 'there is no token endpoint at that address, so RSA_OAUTH_ISSUER is probably wrong',
} as const;

/** RSA's message may quote our token, so it is never passed on. A known phrase in it picks one of our hints. */
export function hintOf(text: string): string | undefined {
  if (/audience|"aud\\?"/i.test(text)) return HINTS.audience;
  if (/expired/i.test(text)) return HINTS.expired;
  if (/scope/i.test(text)) return HINTS.scope;
  return /invalid_client/.test(text) ? HINTS.client : undefined;
}

/** `Retry-After` as milliseconds, up to an hour. A date is compared with the answer's `Date` header, if there is one. */
function readRetryAfter({ 'retry-after': value = '', date = '' }: Answer['headers']): number | undefined {
  let ms = Number.NaN;
  if (/^\d+(\.\d+)?$/.test(value)) ms = Number(value) * 1000;
  // Date.parse finds a date in almost anything, and takes the zoneless form of HTTP dates for local time.
  else if (/^[a-z]{3,9},? .*\d\d:\d\d:\d\d/i.test(value)) {
    ms = Date.parse(/GMT|UTC/.test(value) ? value : `${value} GMT`) - (Date.parse(date) || Date.now());
  }
  return ms > 0 ? Math.min(ms, MAX_WAIT_MS) : undefined;
}

/** The failure that an answer other than 200 stands for. `subject` is the id or name that was asked for. */
export function readError({ status, headers, text }: Answer, subject = ''): RsaFailure {
  return new RsaFailure('status', {
    status,
    waitMs: status === 429 || status >= 500 ? readRetryAfter(headers) : undefined,
    hint: status === 401 || status === 403 ? hintOf(text) : undefined,
    missing: status === 404 ? whatIsMissing(text, subject) : undefined,
  });
}
