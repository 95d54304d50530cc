import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { AS_PERSON, entitiesRequest } from '../../federation/company.js';
import { codes } from '../../support/http.js';
import { device, reply, usualReply } from '../../support/rsa.js';
import { manyIds, ONE_USER, serveScripted } from '../../support/service.js';
import { compiledRuns } from './count-compiled.js';
import { requests } from './queries.js';

vi.mock('graphql-jit', (importOriginal) =>
  import('./count-compiled.js').then((it) => it.counted(importOriginal)),
);

const ENTITIES =
  'query ($representations: [_Any!]!) { _entities(representations: $representations) { ... on User { authenticators { id } } } }';

/** Gives a function that sends a request in all three ways, expects one answer, and returns it. */
async function startComparing() {
  const { url } = await serveScripted((call) => {
    if (call.id === 'gone') return reply(404);
    if (call.id !== 'odd') return usualReply(call);
    return reply(200, [device('odd', { registeredDate: 'x' }), device('odder', { name: {}, userId: {} })]);
  });
  const sent = new Set();
  let serial = 0;

  async function send({ accept = 'application/json', ...params }, headers) {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-request-id': 'same', accept, ...headers },
      body: JSON.stringify(params),
    });
    const { data, errors = [] } = await response.json();
    errors.sort((a, b) => String(a.path).localeCompare(String(b.path)));
    // As text, so that the order of the fields counts.
    return { status: response.status, data: JSON.stringify(data), errors };
  }

  return async (request) => {
    // A comment makes it a document that the service has not seen.
    const interpreted = await send({ ...request, query: `${request.query} # ${serial++}` });
    if (!sent.has(request.query)) await send(request);
    sent.add(request.query);
    expect(await send(request), 'repeated').toEqual(interpreted);
    expect(await send(request, { 'apollo-federation-include-trace': 'ftv1' }), 'traced').toEqual(interpreted);
    expect(interpreted.status).toBeLessThan(500);
    expect(codes(interpreted)).not.toContain('INTERNAL_SERVER_ERROR');
    return interpreted;
  };
}

test('interpreted, compiled and traced runs give one answer', { timeout: 120_000 }, async () => {
  const compare = await startComparing();
  const before = compiledRuns.count;
  const property = fc.asyncProperty(requests, async ({ variableSets, ...request }) => {
    for (const variables of variableSets) await compare({ ...request, variables });
  });
  await fc.assert(property, { seed: 4, numRuns: 250, endOnFailure: true });
  expect(compiledRuns.count - before).toBeGreaterThan(150);
});

test.each([
  [ONE_USER, { id: 7 }],
  [ENTITIES, { representations: manyIds(101).map((id) => ({ __typename: 'User', id })) }],
  [
    'query ($id: ID!, $b: Boolean! = false) { user(id: $id) { authenticators(includeBrowsers: $b) { id } } }',
    { id: 'a' },
  ],
  [
    'query ($id: ID!, $b: Boolean = false) { user(id: $id) { authenticators(includeBrowsers: $b) { id } } }',
    { id: 'a', b: null },
  ],
  ['query ($ids: [ID!]!) { users(ids: $ids) { id } }', { ids: 'a', undeclared: 1 }],
])('%s is compiled, and succeeds', async (query, variables) => {
  const compare = await startComparing();
  const before = compiledRuns.count;
  expect(await compare({ query, variables })).toMatchObject({ status: 200, errors: [] });
  expect(compiledRuns.count - before).toBe(1);
});

test.each([
  ['a literal', '{ user(id: "a") { id } }'],
  ['an alias', 'query ($id: ID!) { one: user(id: $id) { id } }'],
  ['a directive', 'query ($id: ID!) { user(id: $id) { id @skip(if: false) } }'],
  ['a list of lookups', 'query ($names: [String!]!) { usersByUsername(usernames: $names) { id } }'],
  ['introspection', '{ __schema { description } }'],
  ['many fields', `query ($id: ID!) { user(id: $id) { ${'id '.repeat(100)} } }`],
])('a query with %s is never compiled', async (_, query) => {
  const compare = await startComparing();
  const before = compiledRuns.count;
  expect((await compare({ query, variables: { id: 'a', names: ['a'] } })).errors).toEqual([]);
  expect(compiledRuns.count).toBe(before);
});

test.each([
  ['query ($v: ID = "a") { user(id: $v) { id } }', { user: null }],
  ['query ($v: ID = "a") { users(ids: [$v]) { id } }', null],
  ['query ($v: [ID!] = "a") { users(ids: $v) { id } me { id } again: users(ids: $v) { id } }', null],
  ['query ($v: String = "User") { __type(name: $v) { name } }', { __type: null }],
  ['query ($v: Boolean = true) { me @skip(if: $v) { id } }', null],
  ['query ($v: Boolean = true) { __schema { queryType { name @skip(if: $v) } } }', null],
])('%s with null in place of its default is bad input', async (query, data) => {
  const compare = await startComparing();
  const answer = await compare({ query, variables: { v: null } });
  expect(answer).toMatchObject({ status: 200, data: JSON.stringify(data) });
  expect(codes(answer)).toEqual(['BAD_USER_INPUT']);
});

test.each([
  [
    'query ($constructor: Boolean) { user(id: "a") { authenticators(includeBrowsers: $constructor) { id } } }',
    '{}',
  ],
  ['query ($__proto__: ID!) { users(ids: [$__proto__]) { authenticators { id } } }', '{"__proto__":"a"}'],
  [ONE_USER, '{"id":{"constructor":null,"toJSON":1,"__proto__":null}}'],
  [ONE_USER, '{"id":"a","__proto__":{"id":"b"},"hasOwnProperty":1}'],
  ['mutation { user(id: "a") { id } }', '{}'],
  ['subscription ($id: ID!) { user(id: $id) { id } }', '{}'],
  ['subscription { user(id: "a") { id } }', '{}'],
  ['fragment Alone on User { id }', '{}'],
])('%s with %s has one answer', async (query, variables) => {
  const compare = await startComparing();
  await compare({ query, variables: JSON.parse(variables) });
});

test.each([
  ['workEmail mfaEnrollment mfaAuthenticators { id } mfaHardwareTokens { name }', 1],
  ['mfaAccount { status }', 0],
])("under a company's names, a repeat of %s is compiled %i times, as under ours", async (selection, runs) => {
  const service = await serveScripted(undefined, AS_PERSON);
  const { query, variables } = entitiesRequest(AS_PERSON, selection, ['ana@example.com']);
  const before = compiledRuns.count;

  const interpreted = await service.query(query, { variables });

  expect(codes(interpreted)).toEqual([]);
  expect(await service.query(query, { variables })).toEqual(interpreted);
  expect(compiledRuns.count - before).toBe(runs);
});
