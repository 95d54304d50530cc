/* eslint-disable */
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';
export type Maybe<T> = T | null;
export type InputMaybe<T> = T | null | undefined;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /** An instant in UTC, such as `2018-09-06T15:34:44.000Z`. */
  DateTime: { input: string; output: string; }
  _Any: { input: any; output: any; }
};

/**
 * A phone, FIDO token or remembered browser that a user has registered. A field is null when RSA
 * sent no value. It is null with an `UPSTREAM_BAD_RESPONSE` error when RSA sent one that cannot be read.
 */
export type Authenticator = {
  __typename?: 'Authenticator';
  /** What it can do, in a form that RSA does not document. An object or a list comes as JSON text. */
  capabilities?: Maybe<Scalars['String']['output']>;
  /** RSA's id for the authenticator. */
  id: Scalars['ID']['output'];
  /**
   * When it was last used, by a record that RSA calls inaccurate.
   * @deprecated RSA says that this date is inaccurate, and may stop sending it.
   */
  lastUsedDate?: Maybe<Scalars['DateTime']['output']>;
  /** Its name, percent-decoded for reading. Users choose it, so show it as text. */
  name?: Maybe<Scalars['String']['output']>;
  /** Its operating system or kind, such as `FIDO Token`. RSA publishes no list of values. */
  osType?: Maybe<Scalars['String']['output']>;
  /** Its name exactly as RSA sent it. */
  rawName?: Maybe<Scalars['String']['output']>;
  /** When it was registered. */
  registeredDate?: Maybe<Scalars['DateTime']['output']>;
  /** RSA's id for its owner. */
  userId: Scalars['ID']['output'];
};

/**
 * A SecurID 700 token, or the OTP credential of a DS100. A field is null when RSA sent no value.
 * It is null with an `UPSTREAM_BAD_RESPONSE` error when RSA sent one that cannot be read.
 */
export type HardwareToken = {
  __typename?: 'HardwareToken';
  /** When it was assigned to the user. */
  assignedAt?: Maybe<Scalars['DateTime']['output']>;
  /** The serial number on the back of a DS100, which is not its `tokenSerialNumber`. */
  deviceSerialNumber?: Maybe<Scalars['String']['output']>;
  /** Such as `SID700` or `SecurID DS100`. */
  deviceType?: Maybe<Scalars['String']['output']>;
  /** When it expires. */
  expiryDate?: Maybe<Scalars['DateTime']['output']>;
  /** Its name. Users may choose it, so show it as text. */
  name?: Maybe<Scalars['String']['output']>;
  /** Whether the user has set its PIN. */
  pinSet?: Maybe<Scalars['Boolean']['output']>;
  /** When it was registered. */
  registeredDate?: Maybe<Scalars['DateTime']['output']>;
  /** The serial number that a SecurID 700 shows. Leading zeros count. */
  tokenSerialNumber?: Maybe<Scalars['String']['output']>;
  /** Such as `Activated`. An activated token can still be disabled. */
  tokenState?: Maybe<Scalars['String']['output']>;
  /** `Enabled` or `Disabled`. */
  tokenStatus?: Maybe<Scalars['String']['output']>;
  /** Whether it can be used, judged from its status, state and expiry date at the time of this answer. */
  usability: RsaTokenUsability;
};

/** The ways to name a user. */
export type Query = {
  __typename?: 'Query';
  _entities: Array<Maybe<_Entity>>;
  _service: _Service;
  /**
   * The user whom the caller's token names. Costs one call to RSA, unless the token holds RSA's id.
   * Null comes with an error.
   */
  me?: Maybe<User>;
  /**
   * What the caller may read, so that a page can offer only that. Makes no call to RSA.
   * Null comes with an error: `UNAUTHENTICATED` when there is no valid access token.
   */
  rsaPermissions?: Maybe<RsaPermissions>;
  /**
   * The users with these names as people write them, in the order asked. A name with an @ is tried as an
   * address and then as a username. `CORP\jdoe` is tried whole and then as `jdoe`, and `Ann Lee <ann@example.org>` as its address.
   * Each try costs one call to RSA. An entry that fails is null, with its own error. That is `NOT_FOUND` with the reason
   * `NO_SUCH_USER` only when RSA has denied every try. For a long list, send the header `Prefer: wait=<seconds>`.
   */
  rsaUsers: Array<Maybe<User>>;
  /**
   * The people whose email address contains this text. Costs one call to RSA, and needs the right to
   * read the directory. Null always comes with an error, and does not mean that no one was found.
   */
  searchRsaUsers?: Maybe<RsaUserSearch>;
  /** The user with this id. Makes no call to RSA, so it does not show that the user exists. */
  user?: Maybe<User>;
  /** The user with this email address. Costs one call to RSA. Null comes with an error: `NOT_FOUND` when there is no such user. */
  userByEmail?: Maybe<User>;
  /** The user with this username. Costs one call to RSA. Null comes with an error: `NOT_FOUND` when there is no such user. */
  userByUsername?: Maybe<User>;
  /** The users with these ids, in the order asked. Makes no call to RSA by itself. */
  users: Array<User>;
  /**
   * The users with these email addresses, in the order asked. Each costs one call to RSA.
   * An entry that fails is null, with its own error. For a long list, send the header `Prefer: wait=<seconds>`.
   */
  usersByEmail: Array<Maybe<User>>;
  /**
   * The users with these usernames, in the order asked. Each costs one call to RSA.
   * An entry that fails is null, with its own error. For a long list, send the header `Prefer: wait=<seconds>`.
   */
  usersByUsername: Array<Maybe<User>>;
};


/** The ways to name a user. */
export type Query_EntitiesArgs = {
  representations: Array<Scalars['_Any']['input']>;
};


/** The ways to name a user. */
export type QueryRsaUsersArgs = {
  names: Array<Scalars['String']['input']>;
};


/** The ways to name a user. */
export type QuerySearchRsaUsersArgs = {
  emailContains: Scalars['String']['input'];
};


/** The ways to name a user. */
export type QueryUserArgs = {
  id: Scalars['ID']['input'];
};


/** The ways to name a user. */
export type QueryUserByEmailArgs = {
  email: Scalars['String']['input'];
};


/** The ways to name a user. */
export type QueryUserByUsernameArgs = {
  username: Scalars['String']['input'];
};


/** The ways to name a user. */
export type QueryUsersArgs = {
  ids: Array<Scalars['ID']['input']>;
};


/** The ways to name a user. */
export type QueryUsersByEmailArgs = {
  emails: Array<Scalars['String']['input']>;
};


/** The ways to name a user. */
export type QueryUsersByUsernameArgs = {
  usernames: Array<Scalars['String']['input']>;
};

/**
 * A person's account in RSA. A field is null when RSA sent no value.
 * It is null with an `UPSTREAM_BAD_RESPONSE` error when RSA sent one that cannot be read.
 */
export type RsaAccount = {
  __typename?: 'RsaAccount';
  /** The email address, as RSA has it. */
  email?: Maybe<Scalars['String']['output']>;
  /** Whether emergency access is on, such as `Disabled`. */
  emergencyAccessStatus?: Maybe<Scalars['String']['output']>;
  /** The first name. */
  firstName?: Maybe<Scalars['String']['output']>;
  /** Whether the user is marked as high risk, so that a policy may refuse them or ask for more. */
  highRisk?: Maybe<Scalars['Boolean']['output']>;
  /** The name of the directory that the user comes from. */
  identitySource?: Maybe<Scalars['String']['output']>;
  /** The last name. */
  lastName?: Maybe<Scalars['String']['output']>;
  /** When RSA last copied the user from that directory. The status may lag behind it. */
  lastSyncTime?: Maybe<Scalars['DateTime']['output']>;
  /**
   * The methods that RSA says are locked. `[]` means that none of these five is, and null that this is not known.
   * RSA also locks passwords, hardware tokens and emergency codes, and does not say so here.
   */
  lockedMethods?: Maybe<Array<RsaMethod>>;
  /** The month of the last sign-in, as RSA writes it: `Jun 2025`. */
  monthLastAuthenticated?: Maybe<Scalars['String']['output']>;
  /** Whether the account is marked to be deleted. */
  pendingDeletion?: Maybe<Scalars['Boolean']['output']>;
  /** Such as `Enabled` or `Disabled`. RSA publishes no list of values. */
  status?: Maybe<Scalars['String']['output']>;
  /** RSA's principal username. */
  username?: Maybe<Scalars['String']['output']>;
};

/**
 * Whether a user has registered something to sign in with. Remembered browsers do not count, and SMS,
 * voice and emergency codes cannot be seen. More values may be added, so treat one that you do not know as `UNKNOWN`.
 */
export type RsaEnrollment =
  /** The user has no authenticator and no hardware token. */
  | 'NONE'
  /** The user has no authenticator. They have hardware tokens, but none that is usable. */
  | 'NONE_USABLE'
  /**
   * The user has an authenticator or a usable hardware token. That does not prove that they can sign in:
   * they may be disabled or locked, for example.
   */
  | 'REGISTERED'
  /** The user has no authenticator, and a hardware token that may or may not be usable. */
  | 'UNKNOWN';

/**
 * One step of a user's sign-in, as RSA logged it. A field is null when RSA sent no value.
 * It is null with an `UPSTREAM_BAD_RESPONSE` error when RSA sent one that cannot be read.
 */
export type RsaEvent = {
  __typename?: 'RsaEvent';
  /** What the user was signing in to. */
  application?: Maybe<Scalars['String']['output']>;
  /** RSA's number for this kind of event, as text. */
  code?: Maybe<Scalars['String']['output']>;
  /** What happened, in RSA's words. They may change between RSA's releases. */
  description?: Maybe<Scalars['String']['output']>;
  /** Such as `notice` or `error`. */
  level?: Maybe<Scalars['String']['output']>;
  /** The way of signing in that was used. */
  method?: Maybe<Scalars['String']['output']>;
  /** When it happened. */
  time?: Maybe<Scalars['DateTime']['output']>;
};

/**
 * One thing that may keep a user from signing in, or that is not known about them.
 * Act on `code`. The texts are English, may change, and may quote RSA, so show them as text.
 */
export type RsaFinding = {
  __typename?: 'RsaFinding';
  /** What an administrator can do, by the name of the task in RSA's console. */
  adminAction: Scalars['String']['output'];
  /** What it is about. */
  code: RsaFindingCode;
  /** What was found. */
  message: Scalars['String']['output'];
  /** How much it matters. */
  severity: RsaSeverity;
  /** What the user can do, which may be to call the help desk. */
  userAction: Scalars['String']['output'];
};

/** What a finding is about. More values may be added, so show an unknown one's `message`. */
export type RsaFindingCode =
  /** The account is not enabled. */
  | 'ACCOUNT_DISABLED'
  /** The user is marked as high risk, so a policy may refuse them. */
  | 'HIGH_RISK'
  /** RSA has locked one or more ways to sign in. */
  | 'METHOD_LOCKED'
  /** Something failed, could not be read, or is not the caller's to see. It may hide a problem. */
  | 'NOT_CHECKED'
  /** The user has no authenticator and no hardware token. */
  | 'NO_AUTHENTICATOR'
  /** The account is marked to be deleted. It may be disabled too. */
  | 'PENDING_DELETION'
  /** A hardware token is expired, disabled, unassigned or not yet activated. */
  | 'TOKEN_NOT_USABLE'
  /** A usable hardware token has no PIN. Some tenants use none. */
  | 'TOKEN_WITHOUT_PIN';

/**
 * A way to sign in that RSA locks by itself. `TOKEN` is probably the OTP of RSA's app, and not a
 * hardware token.
 */
export type RsaMethod =
  | 'APPROVE'
  | 'FINGERPRINT'
  | 'SMS'
  | 'TOKEN'
  | 'VOICE';

/** What the caller's access token may read. */
export type RsaPermissions = {
  __typename?: 'RsaPermissions';
  /** It may read anyone's `authenticators` and `hardwareTokens`. */
  readAnyone: Scalars['Boolean']['output'];
  /** It may use `searchRsaUsers` and `rsaAccount`. */
  readDirectory: Scalars['Boolean']['output'];
  /** It may use `rsaEvents`. */
  readEvents: Scalars['Boolean']['output'];
  /** The access token names a user, and may read them as `me`. */
  readSelf: Scalars['Boolean']['output'];
};

/** How much a finding matters. More values may be added. */
export type RsaSeverity =
  /** It rules out at least one way to sign in. */
  | 'ERROR'
  /** It may be in the way, or it is not known. */
  | 'WARNING';

/**
 * Whether a hardware token can be used. Of several faults, `EXPIRED` comes first, and then `DISABLED`.
 * More values may be added, so treat one that you do not know as `UNKNOWN`.
 */
export type RsaTokenUsability =
  /** It is disabled. */
  | 'DISABLED'
  /** Its expiry date has passed, or RSA says that it has expired. */
  | 'EXPIRED'
  /** The user has yet to activate it. */
  | 'NOT_ACTIVATED'
  /** It is not assigned to the user. */
  | 'UNASSIGNED'
  /** Its status is missing, or RSA sent a status, state or expiry date that we cannot read or do not know. */
  | 'UNKNOWN'
  /** It is enabled, activated and not expired. RSA does not say whether it is locked. */
  | 'USABLE';

/** The people whom a search found. */
export type RsaUserSearch = {
  __typename?: 'RsaUserSearch';
  /** False when RSA may have more. Type more of the address to find those. */
  complete: Scalars['Boolean']['output'];
  /** In RSA's order, and 25 at most. Their `rsaAccount` costs no more calls. */
  users: Array<User>;
};

/** A person in the RSA tenant. */
export type User = {
  __typename?: 'User';
  /**
   * The user's phones, FIDO tokens and remembered browsers. `[]` means that the user has none of
   * these. It does not mean that they cannot sign in: hardware tokens are in `hardwareTokens`, and SMS, voice and
   * emergency codes are in neither list.
   * Null always comes with an error, and means that we could not find out.
   *
   * Costs one call to RSA.
   */
  authenticators?: Maybe<Array<Authenticator>>;
  /**
   * The user's hardware OTP tokens, such as the SecurID 700. `[]` means that the user has none.
   * A listed token may be disabled or expired, so look at its `usability`.
   * Null always comes with an error, and means that we could not find out.
   *
   * Costs one call to RSA.
   */
  hardwareTokens?: Maybe<Array<HardwareToken>>;
  /** RSA's id for the user. */
  id: Scalars['ID']['output'];
  /**
   * The user's account in RSA, with its status and locks. It needs the right to read the directory.
   * Null always comes with an error. RSA finds no account by id, so name the user another way, or search.
   *
   * It comes with the call that finds the user, which is made again once that is older than a cached list may be.
   */
  rsaAccount?: Maybe<RsaAccount>;
  /**
   * Whether the user has registered something to sign in with. `REGISTERED` does not prove that they can
   * sign in: see `rsaFindings`. Null always comes with an error, and means that we could not find out.
   *
   * Costs one call to RSA. It costs one more for a user who has no authenticator.
   * It shares its calls with `hardwareTokens`, and with `authenticators` where that leaves browsers out.
   */
  rsaEnrollment?: Maybe<RsaEnrollment>;
  /**
   * The user's recent sign-in events, newest first, and 100 at most. It needs the right to read events.
   * Null always comes with an error, and does not mean that there were none.
   *
   * Costs one call to RSA. It counts as 10 lists for the request's limits.
   */
  rsaEvents?: Maybe<Array<RsaEvent>>;
  /**
   * What may keep the user from signing in, worst first. Whatever failed, could not be read or is not the
   * caller's to see is a `NOT_CHECKED` finding. So `[]` means that the account and both lists are known, and show nothing.
   * That takes the right to read the directory, and a user who is not named by id. It does not look at sign-in events, and
   * cannot see a locked password or a policy.
   * Null comes with an error, and means that the user cannot be found, or that the caller may not read them.
   *
   * It makes the calls of `hardwareTokens`, of `authenticators` without browsers and of the account, and shares them with those fields.
   */
  rsaFindings?: Maybe<Array<RsaFinding>>;
};


/** A person in the RSA tenant. */
export type UserAuthenticatorsArgs = {
  includeBrowsers?: InputMaybe<Scalars['Boolean']['input']>;
};

export type _Entity = User;

export type _Service = {
  __typename?: '_Service';
  sdl: Scalars['String']['output'];
};

export type AccountFragment = { __typename?: 'RsaAccount', email?: string | null, username?: string | null, firstName?: string | null, lastName?: string | null, status?: string | null, pendingDeletion?: boolean | null, lockedMethods?: Array<RsaMethod> | null, emergencyAccessStatus?: string | null, monthLastAuthenticated?: string | null, identitySource?: string | null, lastSyncTime?: string | null };

export type AuthenticatorFragment = { __typename?: 'Authenticator', name?: string | null, osType?: string | null, registeredDate?: string | null };

export type TokenFragment = { __typename?: 'HardwareToken', usability: RsaTokenUsability, tokenSerialNumber?: string | null, deviceSerialNumber?: string | null, deviceType?: string | null, tokenStatus?: string | null, tokenState?: string | null, pinSet?: boolean | null, expiryDate?: string | null };

export type FindingFragment = { __typename?: 'RsaFinding', code: RsaFindingCode, severity: RsaSeverity, message: string, adminAction: string, userAction: string };

export type PersonFragment = { __typename?: 'User', id: string, rsaFindings?: Array<{ __typename?: 'RsaFinding', code: RsaFindingCode, severity: RsaSeverity, message: string, adminAction: string, userAction: string }> | null, rsaAccount?: { __typename?: 'RsaAccount', email?: string | null, username?: string | null, firstName?: string | null, lastName?: string | null, status?: string | null, pendingDeletion?: boolean | null, lockedMethods?: Array<RsaMethod> | null, emergencyAccessStatus?: string | null, monthLastAuthenticated?: string | null, identitySource?: string | null, lastSyncTime?: string | null } | null, authenticators?: Array<{ __typename?: 'Authenticator', name?: string | null, osType?: string | null, registeredDate?: string | null }> | null, withBrowsers?: Array<{ __typename?: 'Authenticator', name?: string | null, osType?: string | null, registeredDate?: string | null }> | null, hardwareTokens?: Array<{ __typename?: 'HardwareToken', usability: RsaTokenUsability, tokenSerialNumber?: string | null, deviceSerialNumber?: string | null, deviceType?: string | null, tokenStatus?: string | null, tokenState?: string | null, pinSet?: boolean | null, expiryDate?: string | null }> | null };

export type ByNameQueryVariables = Exact<{
  name: Scalars['String']['input'];
  account: Scalars['Boolean']['input'];
}>;


export type ByNameQuery = { __typename?: 'Query', rsaUsers: Array<{ __typename?: 'User', id: string, rsaFindings?: Array<{ __typename?: 'RsaFinding', code: RsaFindingCode, severity: RsaSeverity, message: string, adminAction: string, userAction: string }> | null, rsaAccount?: { __typename?: 'RsaAccount', email?: string | null, username?: string | null, firstName?: string | null, lastName?: string | null, status?: string | null, pendingDeletion?: boolean | null, lockedMethods?: Array<RsaMethod> | null, emergencyAccessStatus?: string | null, monthLastAuthenticated?: string | null, identitySource?: string | null, lastSyncTime?: string | null } | null, authenticators?: Array<{ __typename?: 'Authenticator', name?: string | null, osType?: string | null, registeredDate?: string | null }> | null, withBrowsers?: Array<{ __typename?: 'Authenticator', name?: string | null, osType?: string | null, registeredDate?: string | null }> | null, hardwareTokens?: Array<{ __typename?: 'HardwareToken', usability: RsaTokenUsability, tokenSerialNumber?: string | null, deviceSerialNumber?: string | null, deviceType?: string | null, tokenStatus?: string | null, tokenState?: string | null, pinSet?: boolean | null, expiryDate?: string | null }> | null } | null> };

export type ByIdQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  account?: Scalars['Boolean']['input'];
}>;


export type ByIdQuery = { __typename?: 'Query', user?: { __typename?: 'User', id: string, rsaFindings?: Array<{ __typename?: 'RsaFinding', code: RsaFindingCode, severity: RsaSeverity, message: string, adminAction: string, userAction: string }> | null, rsaAccount?: { __typename?: 'RsaAccount', email?: string | null, username?: string | null, firstName?: string | null, lastName?: string | null, status?: string | null, pendingDeletion?: boolean | null, lockedMethods?: Array<RsaMethod> | null, emergencyAccessStatus?: string | null, monthLastAuthenticated?: string | null, identitySource?: string | null, lastSyncTime?: string | null } | null, authenticators?: Array<{ __typename?: 'Authenticator', name?: string | null, osType?: string | null, registeredDate?: string | null }> | null, withBrowsers?: Array<{ __typename?: 'Authenticator', name?: string | null, osType?: string | null, registeredDate?: string | null }> | null, hardwareTokens?: Array<{ __typename?: 'HardwareToken', usability: RsaTokenUsability, tokenSerialNumber?: string | null, deviceSerialNumber?: string | null, deviceType?: string | null, tokenStatus?: string | null, tokenState?: string | null, pinSet?: boolean | null, expiryDate?: string | null }> | null } | null };

export type MeQueryVariables = Exact<{
  account?: Scalars['Boolean']['input'];
}>;


export type MeQuery = { __typename?: 'Query', me?: { __typename?: 'User', id: string, rsaFindings?: Array<{ __typename?: 'RsaFinding', code: RsaFindingCode, severity: RsaSeverity, message: string, adminAction: string, userAction: string }> | null, rsaAccount?: { __typename?: 'RsaAccount', email?: string | null, username?: string | null, firstName?: string | null, lastName?: string | null, status?: string | null, pendingDeletion?: boolean | null, lockedMethods?: Array<RsaMethod> | null, emergencyAccessStatus?: string | null, monthLastAuthenticated?: string | null, identitySource?: string | null, lastSyncTime?: string | null } | null, authenticators?: Array<{ __typename?: 'Authenticator', name?: string | null, osType?: string | null, registeredDate?: string | null }> | null, withBrowsers?: Array<{ __typename?: 'Authenticator', name?: string | null, osType?: string | null, registeredDate?: string | null }> | null, hardwareTokens?: Array<{ __typename?: 'HardwareToken', usability: RsaTokenUsability, tokenSerialNumber?: string | null, deviceSerialNumber?: string | null, deviceType?: string | null, tokenStatus?: string | null, tokenState?: string | null, pinSet?: boolean | null, expiryDate?: string | null }> | null } | null };

export type EventsQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type EventsQuery = { __typename?: 'Query', user?: { __typename?: 'User', rsaEvents?: Array<{ __typename?: 'RsaEvent', time?: string | null, code?: string | null, level?: string | null, description?: string | null, method?: string | null, application?: string | null }> | null } | null };

export type EventFragment = { __typename?: 'RsaEvent', time?: string | null, code?: string | null, level?: string | null, description?: string | null, method?: string | null, application?: string | null };

export type SearchQueryVariables = Exact<{
  text: Scalars['String']['input'];
}>;


export type SearchQuery = { __typename?: 'Query', searchRsaUsers?: { __typename?: 'RsaUserSearch', complete: boolean, users: Array<{ __typename?: 'User', id: string, rsaAccount?: { __typename?: 'RsaAccount', email?: string | null, username?: string | null, firstName?: string | null, lastName?: string | null, status?: string | null, pendingDeletion?: boolean | null, lockedMethods?: Array<RsaMethod> | null, emergencyAccessStatus?: string | null, monthLastAuthenticated?: string | null, identitySource?: string | null, lastSyncTime?: string | null } | null }> } | null };

export type RightsQueryVariables = Exact<{ [key: string]: never; }>;


export type RightsQuery = { __typename?: 'Query', rsaPermissions?: { __typename?: 'RsaPermissions', readSelf: boolean, readAnyone: boolean, readDirectory: boolean, readEvents: boolean } | null };

export const FindingFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Finding"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaFinding"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"severity"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"Field","name":{"kind":"Name","value":"adminAction"}},{"kind":"Field","name":{"kind":"Name","value":"userAction"}}]}}]} as unknown as DocumentNode<FindingFragment, unknown>;
export const AccountFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Account"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaAccount"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"pendingDeletion"}},{"kind":"Field","name":{"kind":"Name","value":"lockedMethods"}},{"kind":"Field","name":{"kind":"Name","value":"emergencyAccessStatus"}},{"kind":"Field","name":{"kind":"Name","value":"monthLastAuthenticated"}},{"kind":"Field","name":{"kind":"Name","value":"identitySource"}},{"kind":"Field","name":{"kind":"Name","value":"lastSyncTime"}}]}}]} as unknown as DocumentNode<AccountFragment, unknown>;
export const AuthenticatorFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Authenticator"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Authenticator"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"osType"}},{"kind":"Field","name":{"kind":"Name","value":"registeredDate"}}]}}]} as unknown as DocumentNode<AuthenticatorFragment, unknown>;
export const TokenFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Token"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"HardwareToken"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"usability"}},{"kind":"Field","name":{"kind":"Name","value":"tokenSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceType"}},{"kind":"Field","name":{"kind":"Name","value":"tokenStatus"}},{"kind":"Field","name":{"kind":"Name","value":"tokenState"}},{"kind":"Field","name":{"kind":"Name","value":"pinSet"}},{"kind":"Field","name":{"kind":"Name","value":"expiryDate"}}]}}]} as unknown as DocumentNode<TokenFragment, unknown>;
export const PersonFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Person"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"User"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"rsaFindings"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Finding"}}]}},{"kind":"Field","name":{"kind":"Name","value":"rsaAccount"},"directives":[{"kind":"Directive","name":{"kind":"Name","value":"include"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"if"},"value":{"kind":"Variable","name":{"kind":"Name","value":"account"}}}]}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Account"}}]}},{"kind":"Field","name":{"kind":"Name","value":"authenticators"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"includeBrowsers"},"value":{"kind":"BooleanValue","value":false}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Authenticator"}}]}},{"kind":"Field","alias":{"kind":"Name","value":"withBrowsers"},"name":{"kind":"Name","value":"authenticators"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"includeBrowsers"},"value":{"kind":"BooleanValue","value":true}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Authenticator"}}]}},{"kind":"Field","name":{"kind":"Name","value":"hardwareTokens"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Token"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Finding"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaFinding"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"severity"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"Field","name":{"kind":"Name","value":"adminAction"}},{"kind":"Field","name":{"kind":"Name","value":"userAction"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Account"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaAccount"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"pendingDeletion"}},{"kind":"Field","name":{"kind":"Name","value":"lockedMethods"}},{"kind":"Field","name":{"kind":"Name","value":"emergencyAccessStatus"}},{"kind":"Field","name":{"kind":"Name","value":"monthLastAuthenticated"}},{"kind":"Field","name":{"kind":"Name","value":"identitySource"}},{"kind":"Field","name":{"kind":"Name","value":"lastSyncTime"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Authenticator"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Authenticator"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"osType"}},{"kind":"Field","name":{"kind":"Name","value":"registeredDate"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Token"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"HardwareToken"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"usability"}},{"kind":"Field","name":{"kind":"Name","value":"tokenSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceType"}},{"kind":"Field","name":{"kind":"Name","value":"tokenStatus"}},{"kind":"Field","name":{"kind":"Name","value":"tokenState"}},{"kind":"Field","name":{"kind":"Name","value":"pinSet"}},{"kind":"Field","name":{"kind":"Name","value":"expiryDate"}}]}}]} as unknown as DocumentNode<PersonFragment, unknown>;
export const EventFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Event"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaEvent"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"time"}},{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"level"}},{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"method"}},{"kind":"Field","name":{"kind":"Name","value":"application"}}]}}]} as unknown as DocumentNode<EventFragment, unknown>;
export const ByNameDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ByName"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"name"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"account"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rsaUsers"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"names"},"value":{"kind":"ListValue","values":[{"kind":"Variable","name":{"kind":"Name","value":"name"}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Person"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Finding"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaFinding"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"severity"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"Field","name":{"kind":"Name","value":"adminAction"}},{"kind":"Field","name":{"kind":"Name","value":"userAction"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Account"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaAccount"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"pendingDeletion"}},{"kind":"Field","name":{"kind":"Name","value":"lockedMethods"}},{"kind":"Field","name":{"kind":"Name","value":"emergencyAccessStatus"}},{"kind":"Field","name":{"kind":"Name","value":"monthLastAuthenticated"}},{"kind":"Field","name":{"kind":"Name","value":"identitySource"}},{"kind":"Field","name":{"kind":"Name","value":"lastSyncTime"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Authenticator"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Authenticator"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"osType"}},{"kind":"Field","name":{"kind":"Name","value":"registeredDate"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Token"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"HardwareToken"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"usability"}},{"kind":"Field","name":{"kind":"Name","value":"tokenSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceType"}},{"kind":"Field","name":{"kind":"Name","value":"tokenStatus"}},{"kind":"Field","name":{"kind":"Name","value":"tokenState"}},{"kind":"Field","name":{"kind":"Name","value":"pinSet"}},{"kind":"Field","name":{"kind":"Name","value":"expiryDate"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Person"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"User"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"rsaFindings"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Finding"}}]}},{"kind":"Field","name":{"kind":"Name","value":"rsaAccount"},"directives":[{"kind":"Directive","name":{"kind":"Name","value":"include"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"if"},"value":{"kind":"Variable","name":{"kind":"Name","value":"account"}}}]}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Account"}}]}},{"kind":"Field","name":{"kind":"Name","value":"authenticators"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"includeBrowsers"},"value":{"kind":"BooleanValue","value":false}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Authenticator"}}]}},{"kind":"Field","alias":{"kind":"Name","value":"withBrowsers"},"name":{"kind":"Name","value":"authenticators"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"includeBrowsers"},"value":{"kind":"BooleanValue","value":true}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Authenticator"}}]}},{"kind":"Field","name":{"kind":"Name","value":"hardwareTokens"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Token"}}]}}]}}]} as unknown as DocumentNode<ByNameQuery, ByNameQueryVariables>;
export const ByIdDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ById"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"account"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}},"defaultValue":{"kind":"BooleanValue","value":false}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"user"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Person"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Finding"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaFinding"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"severity"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"Field","name":{"kind":"Name","value":"adminAction"}},{"kind":"Field","name":{"kind":"Name","value":"userAction"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Account"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaAccount"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"pendingDeletion"}},{"kind":"Field","name":{"kind":"Name","value":"lockedMethods"}},{"kind":"Field","name":{"kind":"Name","value":"emergencyAccessStatus"}},{"kind":"Field","name":{"kind":"Name","value":"monthLastAuthenticated"}},{"kind":"Field","name":{"kind":"Name","value":"identitySource"}},{"kind":"Field","name":{"kind":"Name","value":"lastSyncTime"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Authenticator"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Authenticator"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"osType"}},{"kind":"Field","name":{"kind":"Name","value":"registeredDate"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Token"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"HardwareToken"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"usability"}},{"kind":"Field","name":{"kind":"Name","value":"tokenSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceType"}},{"kind":"Field","name":{"kind":"Name","value":"tokenStatus"}},{"kind":"Field","name":{"kind":"Name","value":"tokenState"}},{"kind":"Field","name":{"kind":"Name","value":"pinSet"}},{"kind":"Field","name":{"kind":"Name","value":"expiryDate"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Person"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"User"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"rsaFindings"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Finding"}}]}},{"kind":"Field","name":{"kind":"Name","value":"rsaAccount"},"directives":[{"kind":"Directive","name":{"kind":"Name","value":"include"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"if"},"value":{"kind":"Variable","name":{"kind":"Name","value":"account"}}}]}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Account"}}]}},{"kind":"Field","name":{"kind":"Name","value":"authenticators"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"includeBrowsers"},"value":{"kind":"BooleanValue","value":false}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Authenticator"}}]}},{"kind":"Field","alias":{"kind":"Name","value":"withBrowsers"},"name":{"kind":"Name","value":"authenticators"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"includeBrowsers"},"value":{"kind":"BooleanValue","value":true}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Authenticator"}}]}},{"kind":"Field","name":{"kind":"Name","value":"hardwareTokens"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Token"}}]}}]}}]} as unknown as DocumentNode<ByIdQuery, ByIdQueryVariables>;
export const MeDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Me"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"account"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}},"defaultValue":{"kind":"BooleanValue","value":false}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"me"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Person"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Finding"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaFinding"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"severity"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"Field","name":{"kind":"Name","value":"adminAction"}},{"kind":"Field","name":{"kind":"Name","value":"userAction"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Account"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaAccount"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"pendingDeletion"}},{"kind":"Field","name":{"kind":"Name","value":"lockedMethods"}},{"kind":"Field","name":{"kind":"Name","value":"emergencyAccessStatus"}},{"kind":"Field","name":{"kind":"Name","value":"monthLastAuthenticated"}},{"kind":"Field","name":{"kind":"Name","value":"identitySource"}},{"kind":"Field","name":{"kind":"Name","value":"lastSyncTime"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Authenticator"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Authenticator"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"osType"}},{"kind":"Field","name":{"kind":"Name","value":"registeredDate"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Token"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"HardwareToken"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"usability"}},{"kind":"Field","name":{"kind":"Name","value":"tokenSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceType"}},{"kind":"Field","name":{"kind":"Name","value":"tokenStatus"}},{"kind":"Field","name":{"kind":"Name","value":"tokenState"}},{"kind":"Field","name":{"kind":"Name","value":"pinSet"}},{"kind":"Field","name":{"kind":"Name","value":"expiryDate"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Person"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"User"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"rsaFindings"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Finding"}}]}},{"kind":"Field","name":{"kind":"Name","value":"rsaAccount"},"directives":[{"kind":"Directive","name":{"kind":"Name","value":"include"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"if"},"value":{"kind":"Variable","name":{"kind":"Name","value":"account"}}}]}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Account"}}]}},{"kind":"Field","name":{"kind":"Name","value":"authenticators"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"includeBrowsers"},"value":{"kind":"BooleanValue","value":false}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Authenticator"}}]}},{"kind":"Field","alias":{"kind":"Name","value":"withBrowsers"},"name":{"kind":"Name","value":"authenticators"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"includeBrowsers"},"value":{"kind":"BooleanValue","value":true}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Authenticator"}}]}},{"kind":"Field","name":{"kind":"Name","value":"hardwareTokens"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Token"}}]}}]}}]} as unknown as DocumentNode<MeQuery, MeQueryVariables>;
export const EventsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Events"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"user"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rsaEvents"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Event"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Event"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaEvent"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"time"}},{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"level"}},{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"method"}},{"kind":"Field","name":{"kind":"Name","value":"application"}}]}}]} as unknown as DocumentNode<EventsQuery, EventsQueryVariables>;
export const SearchDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Search"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"text"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"searchRsaUsers"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"emailContains"},"value":{"kind":"Variable","name":{"kind":"Name","value":"text"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"complete"}},{"kind":"Field","name":{"kind":"Name","value":"users"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"rsaAccount"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Account"}}]}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Account"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"RsaAccount"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"username"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"pendingDeletion"}},{"kind":"Field","name":{"kind":"Name","value":"lockedMethods"}},{"kind":"Field","name":{"kind":"Name","value":"emergencyAccessStatus"}},{"kind":"Field","name":{"kind":"Name","value":"monthLastAuthenticated"}},{"kind":"Field","name":{"kind":"Name","value":"identitySource"}},{"kind":"Field","name":{"kind":"Name","value":"lastSyncTime"}}]}}]} as unknown as DocumentNode<SearchQuery, SearchQueryVariables>;
export const RightsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Rights"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rsaPermissions"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"readSelf"}},{"kind":"Field","name":{"kind":"Name","value":"readAnyone"}},{"kind":"Field","name":{"kind":"Name","value":"readDirectory"}},{"kind":"Field","name":{"kind":"Name","value":"readEvents"}}]}}]}}]} as unknown as DocumentNode<RightsQuery, RightsQueryVariables>;