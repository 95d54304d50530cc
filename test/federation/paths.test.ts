import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { ask, codes, postQuery } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { inTurn, reply } from '../support/rsa.js';
import { serveScripted } from '../support/service.js';
import { AS_EMPLOYEE, entitiesRequest } from './company.js';

const APP = 'https://app.example.com';
const addresses = (names) => names.map((name) => `${name}@example.com`);

/** How each path is asked for the authenticators of these people. */
const REQUESTS = {
  '/graphql': (...names) => ({
    query: 'query ($all: [String!]!) { usersByEmail(emails: $all) { authenticators { id } } }',
    variables: { all: addresses(names) },
  }),
  '/subgraph': (...names) => entitiesRequest(AS_EMPLOYEE, 'mfaAuthenticators { id }', addresses(names)),
};

async function start(env, script) {
  const issuer = await startIssuer();
  const settings = { ...AS_EMPLOYEE, FEDERATION_PATH: '/subgraph', ...issuer.settings, CORS_ORIGINS: APP };
  const service = await serveScripted(script, { ...settings, ...env });
  async function read(path, names, caller = issuer.as()) {
    const { query, variables } = REQUESTS[path](...names);
    return ask(service.origin + path, query, { ...(await caller), variables });
  }
  return { ...service, as: issuer.as, read };
}

describe.each(Object.keys(REQUESTS))('with FEDERATION_PATH, %s', (path) => {
  test('checks tokens, and audits who read and who was refused', async () => {
    const { read, as, calls, logs } = await start({ AUTH_READ_SELF: '*' });

    expect(codes(await read(path, ['ana'], {}))).toEqual(['UNAUTHENTICATED']);
    expect(codes(await read(path, ['ana'], as({ scope: '', email: 'bo@example.com' })))).toEqual([
      'FORBIDDEN',
    ]);
    expect(calls).toEqual([]);
    expect(codes(await read(path, ['ana']))).toEqual([]);

    expect(logs.filter(({ msg }) => msg === 'audit')).toMatchObject([
      { caller: 'anonymous', read: [], refused: ['ana@example.com'] },
      { caller: 'desk-1', read: [], refused: ['ana@example.com'] },
      { caller: 'desk-1', read: ['ana@example.com'], refused: [] },
    ]);
  });

  test.each([
    [APP, APP],
    ['https://other.example.com', null],
  ])('answers a preflight from %s with %s', async (origin, allowed) => {
    const { headers } = await fetch((await start()).origin + path, {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-method': 'POST' },
    });
    expect(headers.get('access-control-allow-origin')).toBe(allowed);
  });

  test('refuses what is past a limit, a form, a batch and a link on another site, with no call', async () => {
    const { origin, read, calls } = await start({ MAX_LOOKUPS: '2' });
    const url = origin + path;
    const post = (type, body) => fetch(url, { method: 'POST', headers: { 'content-type': type }, body });

    expect(codes(await read(path, ['ana', 'bo', 'cy']))).toEqual(['LIMIT_EXCEEDED']);
    expect(codes(await ask(url, `{ ${'__typename '.repeat(10_000)} }`))).toEqual(['LIMIT_EXCEEDED']);
    const responses = await Promise.all([
      postQuery(url, `{ __typename } #${'x'.repeat(1024 * 1024)}`),
      post('application/x-www-form-urlencoded', 'query={__typename}'),
      post('application/json', '[{"query": "{ __typename }"}]'),
      fetch(`${url}/?query={__typename}`, { mode: 'no-cors', headers: { 'sec-fetch-site': 'cross-site' } }),
    ]);
    expect(responses.map(({ status }) => status)).toEqual([413, 415, 400, 403]);
    expect(responses.map(({ headers }) => headers.get('cache-control'))).toEqual(Array(4).fill('no-store'));
    expect(calls).toEqual([]);
  });
});

test('both paths share the cache and the metrics', async () => {
  const { read, calls, metric } = await start({ CACHE_TTL_SECONDS: '600' });

  for (const path of Object.keys(REQUESTS)) expect(codes(await read(path, ['ana']))).toEqual([]);

  expect(calls).toHaveLength(2);
  await expect.poll(() => metric('requests_total{status="200"}')).toBe(2);
});

test('a pause that one path meets holds for the other', async () => {
  const { read, calls } = await start({}, inTurn(reply(429, {}, { 'retry-after': '60' })));

  expect(codes(await read('/subgraph', ['ana']))).toEqual(['RATE_LIMITED']);
  expect(codes(await read('/graphql', ['bo']))).toEqual(['RATE_LIMITED']);
  expect(calls).toHaveLength(1);
});

test('a query that is valid at one path is still checked at the other, by its text or by its hash', async () => {
  const { origin, as } = await start();
  const { query, variables } = REQUESTS['/graphql']('ana');
  const persistedQuery = { version: 1, sha256Hash: createHash('sha256').update(query).digest('hex') };
  const headers = { 'content-type': 'application/json', ...(await as()).headers };
  async function send(path, text) {
    const body = JSON.stringify({ query: text, variables, extensions: { persistedQuery } });
    return codes(await (await fetch(origin + path, { method: 'POST', headers, body })).json());
  }

  expect(await send('/graphql', query)).toEqual([]);
  for (const text of [query, undefined])
    expect(await send('/subgraph', text)).toEqual(['GRAPHQL_VALIDATION_FAILED']);
});

test('/graphql, GraphiQL and the help desk page are as they are with no FEDERATION_KEY', async () => {
  async function seenAt({ origin, query }) {
    const page = async (path) => (await fetch(origin + path, { headers: { accept: 'text/html' } })).text();
    return [await query('{ _service { sdl } }'), await page('/graphql'), await page('/desk')];
  }
  const withPath = await seenAt(await serveScripted(undefined, { ...AS_EMPLOYEE, FEDERATION_PATH: '/a' }));

  expect(withPath).toEqual(await seenAt(await serveScripted()));
  expect(withPath[2]).toContain('<title>SecurID help desk</title>');
});
