import { type Details, RsaFailure } from './failure.js';
import { isRecord, parseJson } from './text.js';
import type { Answer } from './transport.js';

const MAX_WAIT_MS = 3_600_000;
const MAX_ERROR_LENGTH = 2000;
const DEVICE = /device|authenticator/i;
// "User 1234 not found" is about the user. "Devices for user 1234 not found" is not.
const USER_NOT_FOUND =
  /(?<![a-z]|(?:device|authenticator)s? (?:for|of) (?:the |this )?)user.*n[o']t[ _]?(?:be )?(?:found|exist)|\b(?:no(?: such)?|unknown|find(?: the)?) user\b(?! (?:device|authenticator))/i;

export const HINTS = {
  audience: 'the audience was refused',
  expired: 'the token was taken for expired',
  scope: 'a scope is not granted',
  client: 'the client or its key is not known',
} as const;

/** RSA's words may quote our token, so only the phrases that we know are passed on, in words of our own. */
export function hintOf(text: string): string | undefined {
  if (/audience|"aud\\?"/i.test(text)) return HINTS.audience;
  if (/expired/i.test(text)) return HINTS.expired;
  if (/scope/i.test(text)) return HINTS.scope;
  return /invalid_client/.test(text) ? HINTS.client : undefined;
}

/** `Retry-After` as milliseconds, up to an hour. A date is held against RSA's own clock where it tells it. */
export function readRetryAfter({
  'retry-after': value = '',
  date = '',
}: Answer['headers']): number | undefined {
  let ms = Number.NaN;
  if (/^\d+(\.\d+)?$/.test(value)) ms = Number(value) * 1000;
  // Date.parse finds a date in almost anything, and takes the zoneless form of HTTP dates for local time.
  else if (/^[a-z]{3,9},? .*\d\d:\d\d:\d\d/i.test(value)) {
    ms = Date.parse(/GMT|UTC/.test(value) ? value : `${value} GMT`) - (Date.parse(date) || Date.now());
  }
  return ms > 0 ? Math.min(ms, MAX_WAIT_MS) : undefined;
}

/** Reads a 404. Undefined means that only the list is missing, so anything that is not RSA's own word is a route. */
function whatIsMissing(text: string): Details['missing'] {
  if (text.trim() === '') return undefined;
  if (/^\s*</.test(text) || text.length > MAX_ERROR_LENGTH) return 'route';
  const body = parseJson(text);
  const { path, ...parts } = isRecord(body) ? body : { path: undefined, text };
  const phrases = Object.values(parts).map((part) => JSON.stringify(part));
  if (phrases.some((phrase) => USER_NOT_FOUND.test(phrase))) return 'user';
  // Plain text comes from a proxy, and a body that quotes the path from a web framework with no such route.
  const generic = !isRecord(body) || path !== undefined;
  return generic && !phrases.some((phrase) => DEVICE.test(phrase.replace(/\S*\/\S*/g, '')))
    ? 'route'
    : undefined;
}

/** The failure that an answer other than 200 stands for. */
export function readStatus({ status, headers, text }: Answer): RsaFailure {
  return new RsaFailure('status', {
    status,
    waitMs: status === 429 || status >= 500 ? readRetryAfter(headers) : undefined,
    hint: status === 401 || status === 403 ? hintOf(text) : undefined,
    missing: status === 404 ? whatIsMissing(text) : undefined,
  });
}
