import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { auditServer } from 'graphql-http';
import { expect, test } from 'vitest';
import { codes, postQuery } from '../support/http.js';
import { manyIds, serveScripted } from '../support/service.js';

const QUERY = '{ user(id: "ana") { authenticators { id } } }';

test('all 61 server audits of graphql-http pass', async () => {
  const results = await auditServer({ url: (await serveScripted()).url });
  expect(
    results.filter(({ status }) => status !== 'ok').map(({ name, reason }) => `${name}: ${reason}`),
  ).toEqual([]);
  expect(results).toHaveLength(61);
});

test('form, multipart and plain text posts are refused with no call', async () => {
  const { url, calls } = await serveScripted();
  const multipart = new FormData();
  multipart.set('operations', JSON.stringify({ query: QUERY }));
  for (const body of [new URLSearchParams({ query: QUERY }), multipart, JSON.stringify({ query: QUERY })]) {
    expect((await fetch(url, { method: 'POST', body })).status).toBe(415);
  }
  expect(calls).toEqual([]);
});

test('a batch of operations is refused, so that it cannot multiply the limits', async () => {
  const { url } = await serveScripted();
  const body = JSON.stringify([{ query: QUERY }, { query: QUERY }]);
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  expect([response.status, codes(await response.json())]).toEqual([400, ['BAD_REQUEST']]);
});

test.each([
  ['a length', (text) => text],
  ['chunks', (text) => Readable.toWeb(Readable.from([Buffer.from(text)]))],
])('a body with %s may be 1 MB and no more', async (_, toBody) => {
  const { url } = await serveScripted();
  const post = async (bytes) => {
    const body = toBody(JSON.stringify({ query: QUERY }).padEnd(bytes));
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
      duplex: 'half',
    });
    return [response.status, ...codes(await response.json())];
  };
  expect(await post(1024 * 1024)).toEqual([200]);
  for (const bytes of [1024 * 1024 + 1, 8e6]) expect(await post(bytes)).toEqual([413, 'LIMIT_EXCEEDED']);
});

test.each([
  ['', 'https://desk.example.com', null],
  ['https://desk.example.com/', 'https://desk.example.com', 'https://desk.example.com'],
  ['https://desk.example.com', 'https://desk.example.com.example.org', null],
  ['https://a.example.com, https://b.example.com', 'https://b.example.com', 'https://b.example.com'],
  ['https://a.example.com, https://b.example.com', 'null', null],
])('with CORS_ORIGINS=%j, the origin %s is answered with %s', async (CORS_ORIGINS, origin, allowed) => {
  const { url } = await serveScripted(undefined, { CORS_ORIGINS });
  const preflight = await fetch(url, {
    method: 'OPTIONS',
    headers: { origin, 'access-control-request-method': 'POST' },
  });
  for (const { headers } of [preflight, await postQuery(url, QUERY, { headers: { origin } })]) {
    expect(headers.get('access-control-allow-origin')).toBe(allowed);
    expect(headers.get('access-control-allow-credentials')).toBeNull();
  }
});

test.each([
  [{}, true],
  [{ NODE_ENV: 'production' }, false],
  [{ NODE_ENV: 'production', GRAPHIQL: 'True' }, true],
  [{ GRAPHIQL: 'false' }, false],
])('with %j, serving GraphiQL is %s', async (env, served) => {
  const { url } = await serveScripted(undefined, env);
  const page = await (await fetch(url, { headers: { accept: 'text/html' } })).text();
  expect(page.includes('<title>securid-graphql</title>')).toBe(served);
});

test('health and readiness spend no quota, and other paths are not found', async () => {
  const { origin, calls } = await serveScripted();
  const statuses = ['/healthz', '/readyz?probe', '/health', '/x/graphql'].map(
    async (path) => (await fetch(origin + path)).status,
  );
  expect([await Promise.all(statuses), calls]).toEqual([[200, 200, 404, 404], []]);
});

test.each(['utf8', 'UTF8', '"utf-8"', 'UTF-8'])('a client may accept the charset %s', async (charset) => {
  const type = `application/json; charset=${charset}`;
  const response = await postQuery((await serveScripted()).url, QUERY, {
    headers: { accept: type, 'content-type': type },
  });
  expect([response.status, response.headers.get('content-type')]).toEqual([
    200,
    'application/json; charset=utf-8',
  ]);
});

test('answers are not to be stored by a browser or a proxy', async () => {
  const { url } = await serveScripted();
  const response = await fetch(`${url}?query=${encodeURIComponent(QUERY)}`);
  expect([response.headers.get('cache-control'), codes(await response.json())]).toEqual(['no-store', []]);
});

const rawGet = (query, headers) =>
  `GET /graphql?query=${encodeURIComponent(query)} HTTP/1.1\r\n${headers}\r\n\r\n`;
const connectTo = (url) => connect(Number(new URL(url).port), '127.0.0.1');

test('a malformed Host header changes nothing', async () => {
  const socket = connectTo((await serveScripted()).url);
  socket.write(rawGet(QUERY, 'host: [\r\nconnection: close'));
  expect(await text(socket)).toMatch(/^HTTP.1.1 200.*device-of-ana/s);
});

test('variables in a URL that are not JSON are a bad request', async () => {
  const response = await fetch(`${(await serveScripted()).url}?query={__typename}&variables=junk`);
  expect([response.status, codes(await response.json())]).toEqual([400, ['BAD_REQUEST']]);
});

test('pipelined requests end with their connection', async () => {
  const { url, metric } = await serveScripted(() => undefined, { RSA_MAX_CONCURRENCY: '1' });
  const socket = connectTo(url);
  for (const id of manyIds(20)) socket.write(rawGet(QUERY.replace('ana', id), 'host: localhost'));
  await expect.poll(() => metric('queue_length')).toBe(19);
  socket.destroy();
  await expect.poll(() => metric('requests_total{status="abandoned"}')).toBe(20);
  await expect.poll(() => metric('queue_length'), { timeout: 5000 }).toBe(0);
});

test('where the help desk page is off, its 404 names the setting', async () => {
  const { origin } = await serveScripted(undefined, { NODE_ENV: 'production' });
  const response = await fetch(`${origin}/desk`, { headers: { accept: 'text/html' } });
  expect([response.status, await response.text()]).toEqual([404, expect.stringContaining('HELP_DESK=true')]);
});
