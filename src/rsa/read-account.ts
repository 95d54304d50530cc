import { readBoolean, readDateValue, readFilled, UNREADABLE, type Value } from './read-values.js';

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
  highRisk: Value<boolean>;
  identitySource: Value;
  lastSyncTime: Value;
}

/** One flag that cannot be read fails the whole list, since a shorter list would say "not locked". */
function readLocks(user: Record<string, unknown>): Value<Method[]> {
  const flags = METHODS.map((method) => readBoolean(user[LOCK_FLAGS[method]]));
  if (flags.includes(UNREADABLE)) return UNREADABLE;
  const locked = METHODS.filter((_, index) => flags[index]);
  // An empty list says that nothing is locked, which takes all five flags.
  return locked.length === 0 && flags.includes(null) ? null : locked;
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
    highRisk: readBoolean(user.highRiskUser),
    identitySource: readFilled(user.identitySource),
    lastSyncTime: readDateValue(user.lastSyncTime),
  };
}
