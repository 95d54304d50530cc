import { EXAMPLE_USER_ID } from '../../sandbox/directory.js';
import type { EntityKey } from '../../schema/entity-key.js';

const NAMES = { id: EXAMPLE_USER_ID, email: 'john.doe@example.com', username: 'john.doe' };

function entitiesQuery({ field, holds }: EntityKey): string {
  return `# The service is part of a supergraph, so this is how a gateway asks.
query Entities {
  _entities(representations: [{ __typename: "User", ${field}: "${NAMES[holds]}" }]) {
    ... on User {
      ${field}
      authenticators { name osType registeredDate }
    }
  }
}
`;
}

const BY_EMAIL = `query ByEmail {
  userByEmail(email: "${NAMES.email}") {
    id
    authenticators { name osType registeredDate }
  }
}
`;

/** What GraphiQL opens on in front of a real tenant. */
export function starterQueries(key: EntityKey | undefined): string[] {
  const advice = `# Put in one of your own users. Press Sign in if it is there, or give your token under Headers:
# { "Authorization": "Bearer <token>" }
`;
  return [advice + (key ? entitiesQuery(key) : BY_EMAIL)];
}

export function demoQueries(key: EntityKey | undefined): string[] {
  if (key) return [entitiesQuery(key)];
  return [
    `# All data here is invented.
# Press the play button, then try the other tabs.
query OneUser {
  user(id: "${EXAMPLE_USER_ID}") {
    authenticators {
      name
      osType
      registeredDate
    }
  }
}
`,
    `query WithoutBrowsers {
  user(id: "${EXAMPLE_USER_ID}") {
    authenticators(includeBrowsers: false) { name osType }
  }
}
`,
    `# [] means that a user has none.
# Null means that we could not find out.
query OneFails {
  users(ids: ["${EXAMPLE_USER_ID}", "no-devices", "server-error"]) {
    id
    authenticators { name }
  }
}
`,
    BY_EMAIL,
    `# Who has no way to sign in? A person needs both lists to be [].
# For thousands of people, add { "Prefer": "wait=600" } under Headers.
query Report {
  usersByEmail(emails: [
    "${NAMES.email}"
    "token-only@example.com"
    "no-devices@example.com"
    "nobody@example.com"
  ]) {
    authenticators(includeBrowsers: false) { name }
    hardwareTokens { tokenSerialNumber tokenStatus expiryDate }
  }
}
`,
  ];
}
