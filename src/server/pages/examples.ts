import { EXAMPLE_USER_ID } from '../../sandbox/directory.js';
import { entitiesExample } from '../../schema/federation/example-query.js';
import type { Federation } from '../../schema/federation/options.js';
import type { Page } from './pages.js';

export type Examples = Record<Page['name'], string[]>;

const NAMES = { id: EXAMPLE_USER_ID, email: 'john.doe@example.com', username: 'john.doe' };

const BY_EMAIL = `query ByEmail {
  userByEmail(email: "${NAMES.email}") {
    id
    # Is there something to sign in with?
    rsaEnrollment
    # What may be in the way?
    rsaFindings { code message adminAction }
    authenticators(includeBrowsers: false) {
      name
      osType
    }
    hardwareTokens { tokenSerialNumber usability }
  }
}
`;

const ME = `# The user whom your token names.
query Me {
  me {
    rsaEnrollment
    authenticators { name osType registeredDate }
    hardwareTokens { tokenSerialNumber usability expiryDate }
  }
}
`;

const SEARCH = `# Finds people by a part of their address.
# Your token must match AUTH_READ_DIRECTORY.
query Search {
  searchRsaUsers(emailContains: "john") {
    complete
    users {
      id
      rsaAccount { email status lockedMethods }
    }
  }
}
`;

const ONE_FAILS = `# [] means that a user has none.
# Null means that we could not find out.
# The error is meant: RSA fails for the last user.
query OneFails {
  users(ids: ["${EXAMPLE_USER_ID}", "no-devices", "server-error"]) {
    id
    authenticators { name }
  }
}
`;

const REPORT = `# Who has nothing to sign in with, and why?
# They may still sign in by SMS, voice or an emergency code.
# The error is meant: no one has the last name.
# For a whole spreadsheet, use the help desk page at /desk.
query Report {
  rsaUsers(names: [
    "John Doe <${NAMES.email}>"
    "token-expired"
    "no-devices@example.com"
    "nobody@example.com"
  ]) {
    rsaEnrollment
    rsaFindings { message }
  }
}
`;

/** What the pages open on in front of a real tenant. */
export function starterExamples(federation: Federation | undefined): Examples {
  const advice = `# Put in one of your own users. Press Sign in if it is there, or give your token under Headers:
# { "Authorization": "Bearer <token>" }
`;
  return {
    graphiql: federation
      ? [advice + entitiesExample(federation, NAMES[federation.holds])]
      : [advice + BY_EMAIL, ME, SEARCH],
    desk: [],
  };
}

export function demoExamples(federation: Federation | undefined): Examples {
  const advice = `# All data here is invented.
# Press the play button, then try the other tabs.
`;
  return {
    graphiql: federation
      ? [entitiesExample(federation, NAMES[federation.holds])]
      : [advice + BY_EMAIL, ME, SEARCH, ONE_FAILS, REPORT],
    desk: [
      NAMES.email,
      'browser-only',
      'locked',
      'password-locked',
      'token-pending',
      'token-expired',
      'disabled',
      'server-error',
      'abbott',
    ],
  };
}
