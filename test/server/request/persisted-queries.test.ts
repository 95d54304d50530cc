import { createHash } from 'node:crypto';
import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { ApolloGateway, RemoteGraphQLDataSource } from '@apollo/gateway';
import { ApolloServer } from '@apollo/server';
import { expect, onTestFinished, test } from 'vitest';
import { compose } from '../../../examples/supergraph/compose.js';
import { codes } from '../../support/http.js';
import { startIssuer } from '../../support/issuer.js';
import { MANY_USERS, ONE_USER, serveScripted } from '../../support/service.js';

const ANA = { user: { authenticators: [{ id: 'device-of-ana' }] } };
const NOT_FOUND = ['PERSISTED_QUERY_NOT_FOUND'];

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

/** Sends the hash of `hashed`, and whatever else is given. */
async function send(url, hashed, { headers, version = 1, ...params } = {}) {
  const extensions = { persistedQuery: { version, sha256Hash: sha256(hashed) } };
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ variables: { id: 'ana' }, extensions, ...params }),
  });
  return response.json();
}
const register = (url, query, options) => send(url, query, { query, ...options });

test.each(['POST', 'GET'])('Apollo Client sends a query once, and then its hash by %s', async (method) => {
  const { url } = await serveScripted();
  const sent = [];
  const http = new HttpLink({
    uri: url,
    fetch(address, init) {
      sent.push([init.method, `${address}${init.body}`.includes('authenticators') ? 'query' : 'hash']);
      return fetch(address, init);
    },
  });
  const link = new PersistedQueryLink({ sha256, useGETForHashedQueries: method === 'GET' }).concat(http);
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  for (const id of ['ana', 'ben']) {
    const { data } = await client.query({ query: gql(ONE_USER), variables: { id } });
    expect(data.user.authenticators[0].id).toBe(`device-of-${id}`);
  }
  expect(sent).toEqual([
    [method, 'hash'],
    ['POST', 'query'],
    [method, 'hash'],
  ]);
});

test('Apollo Gateway with apq on misses once', async () => {
  const { url, logs } = await serveScripted();
  // Otherwise a new gateway probes cloud metadata addresses and reports to Apollo.
  process.env.APOLLO_TELEMETRY_DISABLED = 'true';
  const gateway = new ApolloGateway({
    supergraphSdl: await compose({ securid: url }),
    buildService: () => new RemoteGraphQLDataSource({ url, apq: true }),
  });
  const server = new ApolloServer({ gateway });
  await server.start();
  onTestFinished(() => server.stop());
  logs.length = 0;
  for (const _ of [1, 2]) {
    const { body } = await server.executeOperation({ query: ONE_USER, variables: { id: 'ana' } });
    expect(body.singleResult).toEqual({ data: ANA });
  }
  expect(logs.filter(({ msg }) => msg === 'audit').map((line) => line.codes)).toEqual([NOT_FOUND, [], []]);
});

test('a query is not run or stored under the hash of another', async () => {
  const { url, calls } = await serveScripted();
  expect(codes(await send(url, '{ __typename }', { query: ONE_USER }))).toEqual(['BAD_REQUEST']);
  for (const query of ['{ __typename }', ONE_USER]) expect(codes(await send(url, query))).toEqual(NOT_FOUND);
  expect(calls).toEqual([]);
});

test('another version of the protocol needs the whole query', async () => {
  const { url } = await serveScripted();
  expect(await register(url, ONE_USER, { version: 2 })).toEqual({ data: ANA });
  expect((await send(url, ONE_USER, { version: 2 })).errors[0].message).toMatch(/must have version 1/);
});

test('a traced request finds a query that an untraced one stored', async () => {
  const { url } = await serveScripted();
  await register(url, ONE_USER);
  expect(await send(url, ONE_USER, { headers: { 'apollo-federation-include-trace': 'ftv1' } })).toEqual({
    data: ANA,
    extensions: { ftv1: expect.any(String) },
  });
});

test('the caller check and the limits apply to each use of a hash', async () => {
  const issuer = await startIssuer();
  const { url } = await serveScripted(undefined, { AUTH: 'jwt', ...issuer.settings, MAX_LOOKUPS: '2' });
  const { headers } = await issuer.as({});
  const variables = { ids: ['ana'] };
  expect(codes(await register(url, MANY_USERS, { variables, headers }))).toEqual([]);
  expect(codes(await send(url, MANY_USERS, { variables }))).toEqual(['UNAUTHENTICATED']);
  const tooMany = { variables: { ids: ['a', 'b', 'c'] }, headers };
  expect(codes(await send(url, MANY_USERS, tooMany))).toEqual(['LIMIT_EXCEEDED']);
});

test.each([
  ['1,000 queries', 1001, 0],
  ['4 MB', 5, 1_000_000],
])('past %s the least recently used query is dropped', async (_, count, length) => {
  const { url } = await serveScripted();
  const queries = Array.from({ length: count }, (_, index) => `{ a${index}: __typename }`.padEnd(length));
  for (const query of queries) await register(url, query);
  expect(codes(await send(url, queries[0]))).toEqual(NOT_FOUND);
  expect(await send(url, queries[1])).toEqual({ data: { a1: 'Query' } });
});
