import { type Details, RsaFailure } from './failure.js';
import { isRecord, parseJson } from './text.js';
import type { Answer } from './transport.js';

const MAX_WAIT_MS = 3_600_000;
// "User 1234 not found" is about the user. "Devices for user 1234 not found" is not.
const USER_NOT_FOUND =
  /(?<!\b(?:for|of) (?:the |this )?)\buser.{0,400}n[o']t[ _]?(?:be )?(?:found|exist)|\b(?:no(?: such)?|unknown|find(?: the)?) user\b(?! (?:device|authenticator))/i;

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

function whatIsMissing(text: string): Details['missing'] {
  // A web page comes from a proxy or a web server, and says nothing about anyone's authenticators.
  if (/^\s*</.test(text)) return 'route';
  const body = parseJson(text);
  const phrases = isRecord(body) ? Object.entries(body).filter(([name]) => name !== 'path') : [['', text]];
  const says = (phrase: unknown): boolean => USER_NOT_FOUND.test(JSON.stringify(phrase).slice(0, 2000));
  return phrases.some(([, phrase]) => says(phrase)) ? 'user' : undefined;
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
