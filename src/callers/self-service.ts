// A self-service caller may read only their own user, whom a claim of their token names.
import { AccessDenied, type Caller, type UserKey } from './caller.js';

const SOMEONE_ELSE = new AccessDenied('FORBIDDEN', 'This token allows only its own user to be read.');

// Unicode's rules for letter case would make different names equal.
const toAsciiLowerCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

const normalizeName = (name: string): string => name.normalize().toLowerCase().normalize();

function matches({ kind, value }: UserKey, known: string | null): boolean {
  if (known === null) return false;
  return kind === 'id' ? value === known : toAsciiLowerCase(value) === toAsciiLowerCase(known);
}

/**
 * Throws unless `asked` is the caller's own user. It returns the caller's own key, and never the one that was asked
 * for, so that no spelling of a name can lead to another person. `namesOf` is only asked about the caller.
 */
export async function permitSelf(
  { self }: Caller,
  asked: UserKey,
  namesOf: (key: UserKey) => Promise<Record<UserKey['kind'], string | null> | undefined>,
): Promise<UserKey> {
  if (self instanceof AccessDenied) throw self;
  if (asked.kind === self.kind) {
    if (matches(asked, self.value)) return self;
  } else if (self.kind !== 'id') {
    // A user's other names can be looked up by email address or username, but not by id.
    if (matches(asked, (await namesOf(self))?.[asked.kind] ?? null)) return self;
  }
  throw SOMEONE_ELSE;
}

/** One name for all of a self-service caller's tokens, whatever their `sub`. Undefined for any other caller. */
export function selfServicePerson({ readsAnyone, self }: Caller): string | undefined {
  if (readsAnyone || self instanceof AccessDenied) return undefined;
  return self.kind === 'id' ? self.value : normalizeName(self.value);
}

/**
 * Throws unless the claim is one of the names of the user whom RSA found for it. RSA may match loosely, for example
 * without regard to accents, and so find another person. With no names there is nothing to compare.
 */
export function confirmSelf(claim: string, names: (string | null)[]): void {
  const known = names.flatMap((name) => (name ? normalizeName(name) : []));
  if (known.length === 0 || known.includes(normalizeName(claim))) return;
  throw new AccessDenied('FORBIDDEN', 'RSA has no user with exactly the name that this token holds.');
}
