import { graphql } from './generated';

// After a change here, run: npm run codegen

/** Neither name can reach RSA. Each is refused as bad input if the caller has the right, and else as forbidden. */
export const RIGHTS = graphql(`
  query Rights {
    anyone: userByEmail(email: "") { id }
    directory: user(id: "-") { rsaAccount { status } }
  }
`);

graphql(`
  fragment Account on RsaAccount {
    email
    username
    firstName
    lastName
    status
    pendingDeletion
    lockedMethods
    emergencyAccessStatus
    monthLastAuthenticated
  }

  fragment Lists on User {
    id
    authenticators(includeBrowsers: $browsers) { id name osType registeredDate }
    hardwareTokens { tokenSerialNumber deviceSerialNumber deviceType tokenStatus pinSet expiryDate }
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
    tokens: hardwareTokens { tokenStatus expiryDate pinSet }
  }

  fragment ReportAccount on User {
    id
    account: rsaAccount { status pendingDeletion lockedMethods }
  }
`);
