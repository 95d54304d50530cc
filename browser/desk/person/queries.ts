import { graphql } from '../generated';

// After a change here, run: npm run codegen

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
    identitySource
    lastSyncTime
  }

  fragment Authenticator on Authenticator {
    name
    osType
    registeredDate
  }

  fragment Token on HardwareToken {
    usability
    tokenSerialNumber
    deviceSerialNumber
    deviceType
    tokenStatus
    tokenState
    pinSet
    expiryDate
  }

  fragment Finding on RsaFinding {
    code
    severity
    message
    adminAction
    userAction
  }

  fragment Person on User {
    id
    rsaFindings { ...Finding }
    rsaAccount @include(if: $account) { ...Account }
    authenticators(includeBrowsers: false) { ...Authenticator }
    withBrowsers: authenticators(includeBrowsers: true) { ...Authenticator }
    hardwareTokens { ...Token }
  }
`);

export const BY_NAME = graphql(`
  query ByName($name: String!, $account: Boolean!) {
    rsaUsers(names: [$name]) { ...Person }
  }
`);

export const BY_ID = graphql(`
  query ById($id: ID!, $account: Boolean! = false) {
    user(id: $id) { ...Person }
  }
`);

export const ME = graphql(`
  query Me($account: Boolean! = false) {
    me { ...Person }
  }
`);

/** By id, so that they are the events of the very person who is on screen. */
export const EVENTS = graphql(`
  query Events($id: ID!) {
    user(id: $id) { rsaEvents { ...Event } }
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
