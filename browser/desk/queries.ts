import { graphql } from './generated';

// After a change here, run: npm run codegen

export const RIGHTS = graphql(`
  query Rights {
    rsaPermissions { readSelf readAnyone readDirectory readEvents }
  }
`);

// Findings are made from the two fragments of facts, which a person's page and the report both ask for.
graphql(`
  fragment AccountFacts on RsaAccount {
    status
    pendingDeletion
    lockedMethods
    highRisk
  }

  fragment TokenFacts on HardwareToken {
    tokenSerialNumber
    deviceSerialNumber
    tokenStatus
    tokenState
    pinSet
    expiryDate
  }

  fragment Account on RsaAccount {
    ...AccountFacts
    email
    username
    firstName
    lastName
    emergencyAccessStatus
    monthLastAuthenticated
    identitySource
    lastSyncTime
  }

  fragment Authenticator on Authenticator {
    id
    name
    osType
    registeredDate
  }

  fragment Lists on User {
    id
    authenticators(includeBrowsers: false) { ...Authenticator }
    withBrowsers: authenticators(includeBrowsers: true) @include(if: $browsers) { ...Authenticator }
    hardwareTokens { ...TokenFacts deviceType }
  }

  fragment Person on User {
    ...Lists
    rsaAccount @include(if: $account) { ...Account }
  }
`);

export const BY_EMAIL = graphql(`
  query ByEmail($name: String!, $browsers: Boolean!, $account: Boolean!) {
    person: userByEmail(email: $name) { ...Person }
  }
`);

export const BY_USERNAME = graphql(`
  query ByUsername($name: String!, $browsers: Boolean!, $account: Boolean!) {
    person: userByUsername(username: $name) { ...Person }
  }
`);

export const BY_ID = graphql(`
  query ById($id: ID!, $browsers: Boolean!) {
    person: user(id: $id) { ...Lists }
  }
`);

export const ME = graphql(`
  query Me($browsers: Boolean!) {
    person: me { ...Lists }
  }
`);

/** By id, so that they are the events of the very person who is on screen. */
export const EVENTS = graphql(`
  query Events($id: ID!) {
    person: user(id: $id) { rsaEvents { ...Event } }
  }

  fragment Event on RsaEvent {
    time
    code
    level
    description
    method
    application
  }
`);

export const SEARCH = graphql(`
  query Search($text: String!) {
    searchRsaUsers(emailContains: $text) {
      complete
      users { id rsaAccount { ...Account } }
    }
  }
`);

/**
 * Each part has its own names, so that a second try asks only for what failed, and a request fits any `MAX_LOOKUPS`.
 * The service looks a name up once, however often it stands here.
 */
export const REPORT = graphql(`
  query Report(
    $authenticatorsByEmail: [String!]!
    $authenticatorsByUsername: [String!]!
    $tokensByEmail: [String!]!
    $tokensByUsername: [String!]!
    $accountByEmail: [String!]!
    $accountByUsername: [String!]!
  ) {
    authenticatorsByEmail: usersByEmail(emails: $authenticatorsByEmail) { ...ReportAuthenticators }
    authenticatorsByUsername: usersByUsername(usernames: $authenticatorsByUsername) { ...ReportAuthenticators }
    tokensByEmail: usersByEmail(emails: $tokensByEmail) { ...ReportTokens }
    tokensByUsername: usersByUsername(usernames: $tokensByUsername) { ...ReportTokens }
    accountByEmail: usersByEmail(emails: $accountByEmail) { ...ReportAccount }
    accountByUsername: usersByUsername(usernames: $accountByUsername) { ...ReportAccount }
  }

  fragment ReportAuthenticators on User {
    id
    authenticators(includeBrowsers: false) { id }
  }

  fragment ReportTokens on User {
    id
    tokens: hardwareTokens { ...TokenFacts }
  }

  fragment ReportAccount on User {
    id
    account: rsaAccount { ...AccountFacts }
  }
`);
