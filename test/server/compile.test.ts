import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { device, reply, usualReply } from '../support/rsa.js';
import { serveScripted } from '../support/service.js';

const selectionOf = (...fields) =>
  fc
    .array(fc.tuple(fc.constantFrom('', '', 'as: ', '__proto__: ', 'constructor: '), fc.oneof(...fields)), {
      minLength: 1,
      maxLength: 3,
    })
    .map((picked) => {
      const alias = (prefix, index) => (prefix === 'as: ' ? `a${index}: ` : prefix);
      const written = picked.map(
        ([prefix, field], index) => (field.startsWith('...') ? '' : alias(prefix, index)) + field,
      );
      return `{ ${written.join(' ')} }`;
    });
const oneOf = (heads, below) => fc.tuple(fc.constantFrom(...heads), below).map((parts) => parts.join(' '));

const authenticator = selectionOf(
  fc.constantFrom('id', 'name', 'registeredDate', '__typename', 'osType @skip(if: $on)'),
);
const user = selectionOf(
  fc.constantFrom('id', '__typename', '...Names'),
  oneOf(['authenticators', 'authenticators(includeBrowsers: $on)'], authenticator),
);
const root = selectionOf(
  oneOf(['user(id: "ana")', 'users(ids: $ids)', 'userByEmail(email: "ana@example.com")', 'me'], user),
  oneOf(
    ['_entities(representations: [{ __typename: "User", id: "odd" }, {}])'],
    user.map((set) => `{ ... on User ${set} }`),
  ),
);

test('a query gives the same result when it is repeated, and so compiled', async () => {
  const { query } = await serveScripted((call) => {
    if (call.id === 'gone') return reply(404);
    return call.id === 'odd' ? reply(200, [device('odd', { registeredDate: 'x' })]) : usualReply(call);
  });
  const variables = fc.record({
    on: fc.boolean(),
    ids: fc.constantFrom(['gone', 'ana', '..', 'odd'], [], 'ana', [7], [{}]),
  });
  let serial = 0;

  const property = fc.asyncProperty(root, variables, async (selection, variables) => {
    const declared = ['$on: Boolean!', '$ids: [ID!]!'].filter((name) =>
      selection.includes(name.split(':')[0]),
    );
    const fragment = selection.includes('...Names')
      ? 'fragment Names on User { names: authenticators { name } }'
      : '';
    const document = `query Q${serial++} ${declared.length ? `(${declared})` : ''} ${selection} ${fragment}`;
    const run = async () => {
      const { data, errors } = await query(document, { variables, headers: { 'x-request-id': 'same' } });
      return [JSON.stringify(data), errors?.map((error) => JSON.stringify(error)).sort()];
    };
    expect(await run()).toEqual(await run());
  });
  await fc.assert(property, { seed: 4, numRuns: 300 });
});

test.each([
  ['query ($id: ID = "a") { users(ids: [$id]) { authenticators { id } } }', { id: null }],
  ['query ($id: ID = "a") { user(id: $id) { authenticators { id } } }', { id: null }],
  [
    'query ($id: ID = "a", $on: Boolean = false) { user(id: $id) { authenticators(includeBrowsers: $on) { id } } }',
    {},
  ],
  ['query ($on: Boolean) { user(id: 7) { authenticators(includeBrowsers: $on) { id } } }', { on: null }],
  [
    'query ($id: ID!) { _entities(representations: [{ __typename: "User", id: $id }]) { ... on User { id } } }',
    { id: 'a' },
  ],
  [
    'query ($constructor: Boolean) { user(id: "a") { authenticators(includeBrowsers: $constructor) { id } } }',
    {},
  ],
  ['{ users(ids: ["\\" + `1` \\\\", "\\u2028"]) { id } }', {}],
])('so does %s with %j', async (document, variables) => {
  const { query } = await serveScripted();
  const run = async () => {
    const result = await query(document, { variables });
    return [result.data, codes(result)];
  };
  expect(await run()).toEqual(await run());
});
