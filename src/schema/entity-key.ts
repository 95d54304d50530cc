import type { UserKey } from '../callers/caller.js';
import type { KeyKind } from '../rsa/user-key.js';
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
