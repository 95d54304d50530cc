import { RsaFailure } from './failure.js';

export const KEY_KINDS = ['id', 'email', 'username'] as const;
export type KeyKind = (typeof KEY_KINDS)[number];
export type NameKind = Exclude<KeyKind, 'id'>;

export const MAX_KEY_LENGTH = 256;

const LABELS: Record<KeyKind, string> = {
  id: 'A user id',
  email: 'An email address',
  username: 'A username',
};

/** Why a value is not sent to RSA, if it is not. */
export function faultOfKey(kind: KeyKind, value: string): string | undefined {
  if (value.trim() === '') return 'must not be empty';
  // A character may take two code units, so a long value is counted again, as far as needed.
  if (value.length > MAX_KEY_LENGTH && [...value.slice(0, 2 * MAX_KEY_LENGTH + 1)].length > MAX_KEY_LENGTH) {
    return `must not be over ${MAX_KEY_LENGTH} characters`;
  }
  if (/[\p{Cc}\p{Cs}]/u.test(value)) return 'must not hold control characters or broken Unicode';
  // No encoding stops a dot segment from changing the path, and a proxy may decode a slash.
  if (kind === 'id' && /^\.\.?$|[/\\]/.test(value)) return 'must not be "." or "..", or hold a slash';
  return undefined;
}

export function checkKey(kind: KeyKind, value: string): void {
  const fault = faultOfKey(kind, value);
  if (fault) throw new RsaFailure('bad-key', { hint: `${LABELS[kind]} ${fault}.` });
}

export function checkSearchText(text: string): void {
  const isShort = [...text.slice(0, 4)].length < 2;
  const fault = isShort ? 'must have at least 2 characters' : faultOfKey('email', text);
  if (fault) throw new RsaFailure('bad-key', { hint: `The text to search for ${fault}.` });
}
