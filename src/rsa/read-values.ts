import { readDate } from './read-date.js';

/** Stands for a value that RSA sent and we cannot read. It is plain JSON, so a cache keeps it, and falsy, like null. */
export const UNREADABLE = 0;
export type Value<T = string> = T | null | typeof UNREADABLE;

export const isAbsent = (value: unknown): boolean => value === undefined || value === null || value === '';

export function readText(value: unknown): Value {
  if (value === undefined || value === null) return null;
  return typeof value === 'object' ? UNREADABLE : String(value);
}

/** Like `readText`, but empty text is no value either. */
export const readFilled = (value: unknown): Value => (isAbsent(value) ? null : readText(value));

export const readDateValue = (value: unknown): Value =>
  isAbsent(value) ? null : (readDate(value) ?? UNREADABLE);

/** RSA has been seen to send a boolean as text. */
export function readBoolean(value: unknown): Value<boolean> {
  if (isAbsent(value)) return null;
  const text = String(readText(value)).toLowerCase();
  return text === 'true' || text === 'false' ? text === 'true' : UNREADABLE;
}

/** An encoded name has no white space. One that has, or that does not decode, was typed that way. */
export function decodeName(name: Value): Value {
  if (typeof name !== 'string' || !name.includes('%') || /\s/.test(name)) return name;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
