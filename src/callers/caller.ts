/** A user, by one of the three things that name one. */
export interface UserKey {
  kind: 'id' | 'email' | 'username';
  value: string;
}

/** Why a caller may not read a user. The caller sees its message. */
export class AccessDenied extends Error {
  readonly code: 'UNAUTHENTICATED' | 'FORBIDDEN' | 'AUTH_UNAVAILABLE';

  constructor(code: AccessDenied['code'], message: string) {
    super(message);
    this.code = code;
  }
}

export interface Caller {
  /** The token's subject, which is often opaque. This and the next two are for the audit line. */
  name: string;
  person?: string;
  client?: string;
  /** No token says who it is. */
  anonymous?: true;
  readsAnyone: boolean;
  /** May search, and read accounts. */
  readsDirectory: boolean;
  /** May read sign-in events. */
  readsEvents: boolean;
  /** The user whom the caller may read as their own, or the reason why there is none. */
  self: UserKey | AccessDenied;
}

// ASCII only: Unicode case folding makes different names equal.
const fold = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

function matches({ kind, value }: UserKey, known: string | null): boolean {
  return known !== null && (kind === 'id' ? value === known : fold(value) === fold(known));
}

const SOMEONE_ELSE = new AccessDenied('FORBIDDEN', 'This token allows only its own user to be read.');

/**
 * Decides for a caller who may read only their own user. It returns the caller's own key, and never the one that was
 * asked for, so that no spelling of a name can lead to another person. `namesOf` is only asked about the caller.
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

const NO_DIRECTORY = new AccessDenied(
  'FORBIDDEN',
  'This token does not allow searching, or reading accounts.',
);

export function permitDirectory({ readsDirectory, anonymous, self }: Caller): void {
  if (!readsDirectory) throw anonymous ? self : NO_DIRECTORY;
}

const NO_EVENTS = new AccessDenied('FORBIDDEN', 'This token does not allow reading sign-in events.');

export function permitEvents({ readsEvents, anonymous, self }: Caller): void {
  if (!readsEvents) throw anonymous ? self : NO_EVENTS;
}

export interface Permissions {
  readSelf: boolean;
  readAnyone: boolean;
  readDirectory: boolean;
  readEvents: boolean;
}

/** Throws for a caller who needs a valid token and has none. */
export function permissionsOf({
  anonymous,
  self,
  readsAnyone,
  readsDirectory,
  readsEvents,
}: Caller): Permissions {
  if (anonymous && !readsAnyone) throw self;
  return {
    readSelf: !(self instanceof AccessDenied),
    readAnyone: readsAnyone,
    readDirectory: readsDirectory,
    readEvents: readsEvents,
  };
}

const comparable = (name: string): string => name.normalize().toLowerCase().normalize();

/** For a caller who may read only their own user: one name for all of that person's tokens, whatever their `sub`. */
export function selfServicePerson({ readsAnyone, self }: Caller): string | undefined {
  if (readsAnyone || self instanceof AccessDenied) return undefined;
  return self.kind === 'id' ? self.value : comparable(self.value);
}

/**
 * Throws unless the claim is one of the names of the user whom RSA found for it. RSA may match loosely, for example
 * without regard to accents, and so find another person. With no names there is nothing to compare.
 */
export function confirmSelf(claim: string, names: (string | null)[]): void {
  const known = names.flatMap((name) => (name ? comparable(name) : []));
  if (known.length === 0 || known.includes(comparable(claim))) return;
  throw new AccessDenied('FORBIDDEN', 'RSA has no user with exactly the name that this token holds.');
}
