import { isRecord } from '../http/json.js';
import { RsaFailure } from './failure.js';
import { type Account, readAccount } from './read-account.js';
import { faultOfKey } from './user-key.js';

/** What we keep of a lookup: the names that a user goes by, and their account. */
export interface Identity {
  id: string;
  email: string | null;
  username: string | null;
  alternateUsername: string | null;
  account: Account;
}

const textOrNull = (value: unknown): string | null => (typeof value === 'string' ? value : null);

export function readUser(body: unknown): Identity {
  if (!isRecord(body) || typeof body.id !== 'string' || faultOfKey('id', body.id)) {
    throw new RsaFailure('unreadable', { status: 200, hint: 'the body is not a user with an id' });
  }
  return {
    id: body.id,
    email: textOrNull(body.emailAddress),
    username: textOrNull(body.principalUsername),
    alternateUsername: textOrNull(body.alternateUsername),
    account: readAccount(body),
  };
}
