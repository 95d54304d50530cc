import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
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

export type ReportQueryVariables = Exact<{
  verdict: Array<Scalars['String']['input']> | Scalars['String']['input'];
  authenticators: Array<Scalars['String']['input']> | Scalars['String']['input'];
  tokens: Array<Scalars['String']['input']> | Scalars['String']['input'];
  account: Array<Scalars['String']['input']> | Scalars['String']['input'];
}>;


export type ReportQuery = { verdict: Array<{ id: string, rsaEnrollment: RsaEnrollment | null, rsaFindings: Array<{ code: RsaFindingCode, message: string }> | null } | null>, authenticators: Array<{ id: string, authenticators: Array<{ id: string }> | null } | null>, tokens: Array<{ id: string, hardwareTokens: Array<{ usability: RsaTokenUsability, tokenSerialNumber: string | null, deviceSerialNumber: string | null, tokenStatus: string | null, tokenState: string | null, pinSet: boolean | null, expiryDate: string | null }> | null } | null>, account: Array<{ id: string, rsaAccount: { status: string | null, pendingDeletion: boolean | null, lockedMethods: Array<RsaMethod> | null, highRisk: boolean | null } | null } | null> };


export const ReportDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Report"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"verdict"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"authenticators"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"tokens"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"account"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"verdict"},"name":{"kind":"Name","value":"rsaUsers"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"names"},"value":{"kind":"Variable","name":{"kind":"Name","value":"verdict"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"rsaEnrollment"}},{"kind":"Field","name":{"kind":"Name","value":"rsaFindings"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}},{"kind":"Field","alias":{"kind":"Name","value":"authenticators"},"name":{"kind":"Name","value":"rsaUsers"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"names"},"value":{"kind":"Variable","name":{"kind":"Name","value":"authenticators"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"authenticators"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"includeBrowsers"},"value":{"kind":"BooleanValue","value":false}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}},{"kind":"Field","alias":{"kind":"Name","value":"tokens"},"name":{"kind":"Name","value":"rsaUsers"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"names"},"value":{"kind":"Variable","name":{"kind":"Name","value":"tokens"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"hardwareTokens"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"usability"}},{"kind":"Field","name":{"kind":"Name","value":"tokenSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"deviceSerialNumber"}},{"kind":"Field","name":{"kind":"Name","value":"tokenStatus"}},{"kind":"Field","name":{"kind":"Name","value":"tokenState"}},{"kind":"Field","name":{"kind":"Name","value":"pinSet"}},{"kind":"Field","name":{"kind":"Name","value":"expiryDate"}}]}}]}},{"kind":"Field","alias":{"kind":"Name","value":"account"},"name":{"kind":"Name","value":"rsaUsers"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"names"},"value":{"kind":"Variable","name":{"kind":"Name","value":"account"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"rsaAccount"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"pendingDeletion"}},{"kind":"Field","name":{"kind":"Name","value":"lockedMethods"}},{"kind":"Field","name":{"kind":"Name","value":"highRisk"}}]}}]}}]}}]} as unknown as DocumentNode<ReportQuery, ReportQueryVariables>;