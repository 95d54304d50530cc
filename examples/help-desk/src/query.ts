import { graphql } from './generated';

// After a change here, run: npm run codegen
export const AUTHENTICATORS_BY_EMAIL = graphql(`
  query AuthenticatorsByEmail($email: String!, $includeBrowsers: Boolean!) {
    userByEmail(email: $email) {
      id
      authenticators(includeBrowsers: $includeBrowsers) {
        id
        name
        osType
        registeredDate
      }
      hardwareTokens {
        tokenSerialNumber
        deviceType
        tokenStatus
        expiryDate
      }
    }
  }
`);
