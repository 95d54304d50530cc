import { graphql } from './generated';

// After a change here, run: npm run codegen

export const RIGHTS = graphql(`
  query Rights {
    rsaPermissions { readSelf readAnyone readDirectory readEvents }
  }
`);
