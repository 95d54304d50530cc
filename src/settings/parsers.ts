import { faultOfUrl } from '../http/urls.js';
import { KEY_KINDS, type KeyKind } from '../rsa/user-key.js';
import { SetupError } from './setup-error.js';

/** Reads one setting, or throws a `SetupError` that says how to fix it. */
export type Parser<T> = (text: string) => T;

/** Quotes what came, unless it is long enough to be a secret in the wrong place. */
export function expected(what: string, text: string): never {
  throw new SetupError(`must be ${what}${/^[ -~]{1,24}$/.test(text) ? `, not "${text}"` : ''}.`);
}

export const anyText: Parser<string> = (text) => text;

export function wholeNumber(min: number, max: number): Parser<number> {
  return (text) =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max
      ? Number(text)
      : expected(`a whole number from ${min} to ${max}`, text);
}

export function decimal(min: number, max: number): Parser<number> {
  return (text) =>
    /^\d*\.?\d+$/.test(text) && Number(text) >= min && Number(text) <= max
      ? Number(text)
      : expected(`a number from ${min} to ${max}`, text);
}

export function oneOf<const T extends string>(...choices: T[]): Parser<T> {
  return (text) =>
    choices.find((choice) => choice === text.toLowerCase()) ?? expected(`one of ${choices.join(', ')}`, text);
}

export const flag: Parser<boolean> = (text) => {
  if (/^(true|1|yes|on)$/i.test(text)) return true;
  return /^(false|0|no|off)$/i.test(text) ? false : expected('true or false', text);
};

export const secureUrl: Parser<string> = (text) => {
  const fault = faultOfUrl(text);
  if (fault) throw new SetupError(`${fault}.`);
  return text;
};

const PERCENT_ENCODE =
  'If its user name or password has % / # ? or @, percent-encode each: %25 %2F %23 %3F %40.';

/** A raw `/`, `#` or `?` in a password ends the host early, and the start of the password would be taken for it. */
function hasRawPassword({ username, password, pathname, searchParams, hash }: URL): boolean {
  try {
    decodeURIComponent(`${username} ${password}`);
  } catch {
    return true;
  }
  return [pathname, hash, ...searchParams.keys()].some((part) => part.includes('@'));
}

/** For URLs that may hold a password, so the text is never quoted. */
export function urlOf(...protocols: string[]): Parser<URL> {
  const starts = protocols.map((name) => `${name}://`);
  return (text) => {
    if (!starts.some((start) => text.toLowerCase().startsWith(start)))
      throw new SetupError(`must be a URL that starts with ${starts.join(' or ')}.`);
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url?.hostname && !hasRawPassword(url)) return url;
    throw new SetupError(`cannot be read as a URL. ${PERCENT_ENCODE}`);
  };
}

export const origins: Parser<string[]> = (text) =>
  text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((entry) =>
      /^https?:\/\/[^/*?#@]+\/?$/i.test(entry) && URL.canParse(entry)
        ? new URL(entry).origin
        : expected('exact origins such as https://app.example.com, separated by commas', entry),
    );

/** `<name>[:id|email|username]`. The name may have colons of its own, as a claim that is a URL does. */
export const namedKey: Parser<{ name: string; holds: KeyKind }> = (text) => {
  const colon = text.lastIndexOf(':');
  const suffix = text.slice(colon + 1).trim();
  const name = colon < 0 ? text : text.slice(0, colon).trim();
  const holds = KEY_KINDS.find((kind) => kind === (colon < 0 ? suffix : suffix.toLowerCase()));
  return name && holds ? { name, holds } : expected('a name followed by :id, :email or :username', text);
};
