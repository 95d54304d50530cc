/* eslint-disable */
import * as types from './graphql';
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';

/**
 * Map of all GraphQL operations in the project.
 *
 * This map has several performance disadvantages:
 * 1. It is not tree-shakeable, so it will include all operations in the project.
 * 2. It is not minifiable, so the string of a GraphQL query will be multiple times inside the bundle.
 * 3. It does not support dead code elimination, so it will add unused operations.
 *
 * Therefore it is highly recommended to use the babel or swc plugin for production.
 * Learn more about it here: https://the-guild.dev/graphql/codegen/plugins/presets/preset-client#reducing-bundle-size
 */
type Documents = {
    "\n  fragment Account on RsaAccount {\n    email\n    username\n    firstName\n    lastName\n    status\n    pendingDeletion\n    lockedMethods\n    emergencyAccessStatus\n    monthLastAuthenticated\n    identitySource\n    lastSyncTime\n  }\n\n  fragment Authenticator on Authenticator {\n    name\n    osType\n    registeredDate\n  }\n\n  fragment Token on HardwareToken {\n    usability\n    tokenSerialNumber\n    deviceSerialNumber\n    deviceType\n    tokenStatus\n    tokenState\n    pinSet\n    expiryDate\n  }\n\n  fragment Finding on RsaFinding {\n    code\n    severity\n    message\n    adminAction\n    userAction\n  }\n\n  fragment Person on User {\n    id\n    rsaFindings { ...Finding }\n    rsaAccount @include(if: $account) { ...Account }\n    authenticators(includeBrowsers: false) { ...Authenticator }\n    withBrowsers: authenticators(includeBrowsers: true) { ...Authenticator }\n    hardwareTokens { ...Token }\n  }\n": typeof types.AccountFragmentDoc,
    "\n  query ByName($name: String!, $account: Boolean!) {\n    rsaUsers(names: [$name]) { ...Person }\n  }\n": typeof types.ByNameDocument,
    "\n  query ById($id: ID!, $account: Boolean! = false) {\n    user(id: $id) { ...Person }\n  }\n": typeof types.ByIdDocument,
    "\n  query Me($account: Boolean! = false) {\n    me { ...Person }\n  }\n": typeof types.MeDocument,
    "\n  query Events($id: ID!) {\n    user(id: $id) { rsaEvents { ...Event } }\n  }\n\n  fragment Event on RsaEvent {\n    time\n    code\n    level\n    description\n    method\n    application\n  }\n": typeof types.EventsDocument,
    "\n  query Search($text: String!) {\n    searchRsaUsers(emailContains: $text) {\n      complete\n      users { id rsaAccount { ...Account } }\n    }\n  }\n": typeof types.SearchDocument,
    "\n  query Rights {\n    rsaPermissions { readSelf readAnyone readDirectory readEvents }\n  }\n": typeof types.RightsDocument,
};
const documents: Documents = {
    "\n  fragment Account on RsaAccount {\n    email\n    username\n    firstName\n    lastName\n    status\n    pendingDeletion\n    lockedMethods\n    emergencyAccessStatus\n    monthLastAuthenticated\n    identitySource\n    lastSyncTime\n  }\n\n  fragment Authenticator on Authenticator {\n    name\n    osType\n    registeredDate\n  }\n\n  fragment Token on HardwareToken {\n    usability\n    tokenSerialNumber\n    deviceSerialNumber\n    deviceType\n    tokenStatus\n    tokenState\n    pinSet\n    expiryDate\n  }\n\n  fragment Finding on RsaFinding {\n    code\n    severity\n    message\n    adminAction\n    userAction\n  }\n\n  fragment Person on User {\n    id\n    rsaFindings { ...Finding }\n    rsaAccount @include(if: $account) { ...Account }\n    authenticators(includeBrowsers: false) { ...Authenticator }\n    withBrowsers: authenticators(includeBrowsers: true) { ...Authenticator }\n    hardwareTokens { ...Token }\n  }\n": types.AccountFragmentDoc,
    "\n  query ByName($name: String!, $account: Boolean!) {\n    rsaUsers(names: [$name]) { ...Person }\n  }\n": types.ByNameDocument,
    "\n  query ById($id: ID!, $account: Boolean! = false) {\n    user(id: $id) { ...Person }\n  }\n": types.ByIdDocument,
    "\n  query Me($account: Boolean! = false) {\n    me { ...Person }\n  }\n": types.MeDocument,
    "\n  query Events($id: ID!) {\n    user(id: $id) { rsaEvents { ...Event } }\n  }\n\n  fragment Event on RsaEvent {\n    time\n    code\n    level\n    description\n    method\n    application\n  }\n": types.EventsDocument,
    "\n  query Search($text: String!) {\n    searchRsaUsers(emailContains: $text) {\n      complete\n      users { id rsaAccount { ...Account } }\n    }\n  }\n": types.SearchDocument,
    "\n  query Rights {\n    rsaPermissions { readSelf readAnyone readDirectory readEvents }\n  }\n": types.RightsDocument,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 *
 *
 * @example
 * ```ts
 * const query = graphql(`query GetUser($id: ID!) { user(id: $id) { name } }`);
 * ```
 *
 * The query argument is unknown!
 * Please regenerate the types.
 */
export function graphql(source: string): unknown;

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Account on RsaAccount {\n    email\n    username\n    firstName\n    lastName\n    status\n    pendingDeletion\n    lockedMethods\n    emergencyAccessStatus\n    monthLastAuthenticated\n    identitySource\n    lastSyncTime\n  }\n\n  fragment Authenticator on Authenticator {\n    name\n    osType\n    registeredDate\n  }\n\n  fragment Token on HardwareToken {\n    usability\n    tokenSerialNumber\n    deviceSerialNumber\n    deviceType\n    tokenStatus\n    tokenState\n    pinSet\n    expiryDate\n  }\n\n  fragment Finding on RsaFinding {\n    code\n    severity\n    message\n    adminAction\n    userAction\n  }\n\n  fragment Person on User {\n    id\n    rsaFindings { ...Finding }\n    rsaAccount @include(if: $account) { ...Account }\n    authenticators(includeBrowsers: false) { ...Authenticator }\n    withBrowsers: authenticators(includeBrowsers: true) { ...Authenticator }\n    hardwareTokens { ...Token }\n  }\n"): (typeof documents)["\n  fragment Account on RsaAccount {\n    email\n    username\n    firstName\n    lastName\n    status\n    pendingDeletion\n    lockedMethods\n    emergencyAccessStatus\n    monthLastAuthenticated\n    identitySource\n    lastSyncTime\n  }\n\n  fragment Authenticator on Authenticator {\n    name\n    osType\n    registeredDate\n  }\n\n  fragment Token on HardwareToken {\n    usability\n    tokenSerialNumber\n    deviceSerialNumber\n    deviceType\n    tokenStatus\n    tokenState\n    pinSet\n    expiryDate\n  }\n\n  fragment Finding on RsaFinding {\n    code\n    severity\n    message\n    adminAction\n    userAction\n  }\n\n  fragment Person on User {\n    id\n    rsaFindings { ...Finding }\n    rsaAccount @include(if: $account) { ...Account }\n    authenticators(includeBrowsers: false) { ...Authenticator }\n    withBrowsers: authenticators(includeBrowsers: true) { ...Authenticator }\n    hardwareTokens { ...Token }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ByName($name: String!, $account: Boolean!) {\n    rsaUsers(names: [$name]) { ...Person }\n  }\n"): (typeof documents)["\n  query ByName($name: String!, $account: Boolean!) {\n    rsaUsers(names: [$name]) { ...Person }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ById($id: ID!, $account: Boolean! = false) {\n    user(id: $id) { ...Person }\n  }\n"): (typeof documents)["\n  query ById($id: ID!, $account: Boolean! = false) {\n    user(id: $id) { ...Person }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Me($account: Boolean! = false) {\n    me { ...Person }\n  }\n"): (typeof documents)["\n  query Me($account: Boolean! = false) {\n    me { ...Person }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Events($id: ID!) {\n    user(id: $id) { rsaEvents { ...Event } }\n  }\n\n  fragment Event on RsaEvent {\n    time\n    code\n    level\n    description\n    method\n    application\n  }\n"): (typeof documents)["\n  query Events($id: ID!) {\n    user(id: $id) { rsaEvents { ...Event } }\n  }\n\n  fragment Event on RsaEvent {\n    time\n    code\n    level\n    description\n    method\n    application\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Search($text: String!) {\n    searchRsaUsers(emailContains: $text) {\n      complete\n      users { id rsaAccount { ...Account } }\n    }\n  }\n"): (typeof documents)["\n  query Search($text: String!) {\n    searchRsaUsers(emailContains: $text) {\n      complete\n      users { id rsaAccount { ...Account } }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Rights {\n    rsaPermissions { readSelf readAnyone readDirectory readEvents }\n  }\n"): (typeof documents)["\n  query Rights {\n    rsaPermissions { readSelf readAnyone readDirectory readEvents }\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;