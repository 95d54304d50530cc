import { RsaFailure } from '../rsa/failure.js';
import type { Identity } from '../rsa/read-user.js';
import type { KeyKind } from '../rsa/user-key.js';
import { CodedError } from '../schema/errors.js';

/** A user, by one of the three things that name one. */
export interface UserKey {
  kind: KeyKind;
  value: string;
}

export interface Caller {
  /** For the audit line. */
  name: string;
  readsAnyone: boolean;
  /** The user whom the caller may read as their own, or the reason why there is none. */
  self: UserKey | CodedError;
}

// ASCII only: Unicode case folding makes different names equal.
const fold = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

function names({ kind, value }: UserKey, known: string | null): boolean {
  return known !== null && (kind === 'id' ? value === known : fold(value) === fold(known));
}

const SOMEONE_ELSE = new CodedError('FORBIDDEN', 'This token allows only its own user to be read.');

/**
 * Decides for a caller who may not read just anyone. Gives the key to ask RSA with, which is always the caller's
 * own, so that no spelling of a name can lead to another person. The only call that it makes is about the caller.
 */
export async function permitSelf(
  { self }: Caller,
  asked: UserKey,
  identify: (key: UserKey) => Promise<Identity>,
): Promise<UserKey> {
  if (self instanceof CodedError) throw self;
  if (asked.kind === self.kind) {
    if (names(asked, self.value)) return self;
  } else if (self.kind !== 'id') {
    // RSA has no call that gets a user by id, so only a caller named otherwise can be matched across kinds.
    const identity = await identify(self).catch((error) => {
      if (!(error instanceof RsaFailure && error.details.status === 404)) throw error;
    });
    if (identity && names(asked, identity[asked.kind])) return self;
  }
  throw SOMEONE_ELSE;
}
