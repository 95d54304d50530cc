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
