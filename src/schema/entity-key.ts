import type { UserKey } from '../callers/caller.js';
import { isRecord } from '../http/json.js';
import type { KeyKind } from '../rsa/user-key.js';
import { CodedError } from './errors.js';
import type { Subject } from './finder.js';

/** The field that `User` is keyed on in the supergraph. */
export interface EntityKey {
  field: string;
  holds: KeyKind;
  /** The name of its scalar type. */
  type: string;
}

export const OWN_KEY: EntityKey = { field: 'id', holds: 'id', type: 'ID' };

export interface User extends Subject {
  /** The key field's value. For an entity it is exactly what the gateway sent, since the gateway matches results by it. */
  key: string | number;
}

/** Trims an email address or a username. An id is opaque, and is kept as it is. */
export function toUserKey(kind: KeyKind, text: string): UserKey {
  return { kind, value: kind === 'id' ? text : text.trim() };
}

function fitsType(value: unknown, type: string): value is string | number {
  if (typeof value === 'string') return type !== 'Int';
  if (typeof value !== 'number' || type === 'String') return false;
  return type === 'Int' ? (value | 0) === value : Number.isSafeInteger(value);
}

/** Representations arrive unchecked. The error is returned and not thrown, so that it fails one entry alone. */
export function createReferenceResolver(entityKey: EntityKey): (representation: unknown) => User | Error {
  const { field, holds, type } = entityKey;
  const malformed = new CodedError(
    'BAD_USER_INPUT',
    `A representation must be an object with __typename "User" and "${field}" of type ${type}.`,
  );
  return (representation) => {
    const key =
      isRecord(representation) && representation.__typename === 'User' ? representation[field] : null;
    if (!fitsType(key, type)) return malformed;
    return { key, kind: holds, value: toUserKey(holds, String(key)).value };
  };
}
