import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { serveScripted } from '../support/service.js';

const post = (body, type = 'application/json') => ({ method: 'POST', body: JSON.stringify(body), type });

// The statuses in docs/api.md. The two statuses are for application/json and application/graphql-response+json.
test.each([
  ['a body over the limit', 'LIMIT_EXCEEDED', [413, 413], post({ query: ' '.repeat(1_100_000) })],
  ['a query past a limit', 'LIMIT_EXCEEDED', [200, 400], post({ query: '{a'.repeat(70) })],
  ['a syntax error', 'GRAPHQL_PARSE_FAILED', [200, 400], post({ query: '{' })],
  ['an unknown field', 'GRAPHQL_VALIDATION_FAILED', [200, 400], post({ query: '{ nothing }' })],
  [
    'a missing variable',
    'BAD_USER_INPUT',
    [400, 400],
    post({ query: 'query ($id: ID!) { user(id: $id) { id } }' }),
  ],
  [
    'an unknown operation',
    'OPERATION_RESOLUTION_FAILURE',
    [400, 400],
    post({ query: '{ __typename }', operationName: 'A' }),
  ],
  [
    'an unknown hash',
    'PERSISTED_QUERY_NOT_FOUND',
    [200, 200],
    post({ extensions: { persistedQuery: { version: 1, sha256Hash: '0'.repeat(64) } } }),
  ],
  ['no query', 'BAD_REQUEST', [200, 400], post({})],
  ['a query that is no text', 'BAD_REQUEST', [400, 400], post({ query: 1 })],
  ['a body that is no object', 'BAD_REQUEST', [400, 400], post('text')],
  ['another method', 'BAD_REQUEST', [405, 405], { method: 'PUT' }],
  ['another content type', 'BAD_REQUEST', [415, 415], post({}, 'text/plain')],
  [
    'another content encoding',
    'BAD_REQUEST',
    [415, 415],
    { ...post({}), headers: { 'content-encoding': 'zstd' } },
  ],
])('%s is %s, with the statuses %j', async (_, code, statuses, { type = 'application/json', ...request }) => {
  const { url } = await serveScripted();
  for (const [index, accept] of ['application/json', 'application/graphql-response+json'].entries()) {
    const response = await fetch(url, {
      ...request,
      headers: { ...request.headers, accept, 'content-type': type },
    });
    expect([response.status, ...codes(await response.json())]).toEqual([statuses[index], code]);
  }
});
