import { directory, expectedUser } from './people.js';

const FIELDS = 'id authenticators { id userId name rawName osType capabilities registeredDate }';

/** A request's `body`, the name of its `root` field, and what that field should hold. */
const toQuery = (root, query, variables, expected) => ({
  root,
  body: JSON.stringify({ query, variables }),
  expected,
});

export const oneUser = (id) =>
  toQuery('user', `query One($id: ID!) { user(id: $id) { ${FIELDS} } }`, { id }, expectedUser(id));

export const byEmail = (id) =>
  toQuery(
    'userByEmail',
    `query ByEmail($email: String!) { userByEmail(email: $email) { ${FIELDS} } }`,
    { email: directory.byId(id).email },
    expectedUser(id),
  );

export const manyByEmail = (ids) =>
  toQuery(
    'usersByEmail',
    `query Report($emails: [String!]!) { usersByEmail(emails: $emails) { ${FIELDS} } }`,
    { emails: ids.map((id) => directory.byId(id).email) },
    ids.map((id) => expectedUser(id)),
  );

/** What a gateway sends. */
export const entities = (ids) =>
  toQuery(
    '_entities',
    `query Many($representations: [_Any!]!) {
      _entities(representations: $representations) { ... on User { ${FIELDS} } }
    }`,
    { representations: ids.map((id) => ({ __typename: 'User', id })) },
    ids.map((id) => expectedUser(id)),
  );
