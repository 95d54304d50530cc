import { graphql } from './generated';

// After a change here, run: npm run codegen

export const RIGHTS = graphql(`
  query Rights {
    rsaPermissions { readSelf readAnyone readDirectory readEvents }
  }
`);

// Findings are made from the two fragments of facts, which the report asks for.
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
