import { isAbsent, readBoolean, readText, UNREADABLE, type Value } from './read-values.js';

export const LOCK_FLAGS = {
  APPROVE: 'isApproveLocked',
  FINGERPRINT: 'isFingerprintLocked',
  SMS: 'isSmsLocked',
  TOKEN: 'isTokenLocked',
  VOICE: 'isVoiceLocked',
} as const;
export type Method = keyof typeof LOCK_FLAGS;
export const METHODS = Object.keys(LOCK_FLAGS) as Method[];

/** All that is kept of an account. RSA also sends phone numbers and emergency codes, which must go no further. */
export interface Account {
  email: Value;
  username: Value;
  firstName: Value;
  lastName: Value;
  status: Value;
  pendingDeletion: Value<boolean>;
  lockedMethods: Value<Method[]>;
  emergencyAccessStatus: Value;
  monthLastAuthenticated: Value;
}

const readFilled = (value: unknown): Value => (isAbsent(value) ? null : readText(value));

/** One flag that cannot be read fails the whole list, since a shorter list would say "not locked". */
function readLocks(user: Record<string, unknown>): Value<Method[]> {
  const flags = METHODS.map((method) => readBoolean(user[LOCK_FLAGS[method]]));
  if (flags.includes(UNREADABLE)) return UNREADABLE;
  return flags.every((flag) => flag === null) ? null : METHODS.filter((_, index) => flags[index]);
}

/** Reads the answer of a lookup, or one item of a search. */
export function readAccount(user: Record<string, unknown>): Account {
  return {
    email: readFilled(user.emailAddress),
    username: readFilled(user.principalUsername),
    firstName: readFilled(user.firstName),
    lastName: readFilled(user.lastName),
    status: readFilled(user.userStatus),
    pendingDeletion: readBoolean(user.markDeleted),
    lockedMethods: readLocks(user),
    emergencyAccessStatus: readFilled(user.emergencyAccessStatus),
    monthLastAuthenticated: readFilled(user.monthLastAuthenticated),
  };
}
