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
  /** The token's subject, which is often opaque. */
  name: string;
  /** A name that people can read, such as an email address, for the audit line. */
  person?: string;
  /** The app that got the token, for the audit line. */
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
