import { once } from 'node:events';
import { request } from 'node:http';
import { brotliCompressSync, constants, deflateSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { codes } from '../../support/http.js';
import { ONE_USER, serveScripted } from '../../support/service.js';

const MB = 1024 * 1024;
const PARAMS = { query: ONE_USER, variables: { id: 'ana' } };
const ANSWER = { data: { user: { authenticators: [{ id: 'device-of-ana' }] } } };
const ENCODINGS = [
  ['gzip', gzipSync],
  ['X-Gzip', gzipSync],
  ['deflate', deflateSync],
  // With a small window, since a decoder gives nothing out until its window is full.
  ['br', (text) => brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_LGWIN]: 16 } })],
];

const headersFor = (encoding) => ({ 'content-type': 'application/json', 'content-encoding': encoding });

async function post(url, body, encoding = 'identity') {
  const response = await fetch(url, { method: 'POST', headers: headersFor(encoding), body });
  const result = await response.json();
  return result.errors ? [response.status, ...codes(result)] : result;
}

/** The status of a request whose body never ends. */
async function statusBeforeTheEnd(url, start, encoding) {
  const req = request(url, { method: 'POST', headers: headersFor(encoding) });
  onTestFinished(() => void req.destroy());
  req.write(start);
  const [response] = await once(req, 'response');
  return response.statusCode;
}

test.each(ENCODINGS)('a body in %s may unpack to 1 MB and no more', async (encoding, pack) => {
  const { url } = await serveScripted();
  const ofSize = (bytes) => pack(JSON.stringify(PARAMS).padEnd(bytes));
  expect(await post(url, ofSize(MB), encoding)).toEqual(ANSWER);
  expect(await post(url, ofSize(MB + 1), encoding)).toEqual([413, 'LIMIT_EXCEEDED']);
  expect(await statusBeforeTheEnd(url, ofSize(2 * MB).subarray(0, -1), encoding)).toBe(413);
});

test.each(ENCODINGS)('a body that is not whole %s is a bad request', async (encoding, pack) => {
  const { url, calls } = await serveScripted();
  const text = JSON.stringify(PARAMS);
  for (const body of ['', text, pack(text).subarray(0, -3)])
    expect(await post(url, body, encoding)).toEqual([400, 'BAD_REQUEST']);
  expect(calls).toEqual([]);
});

test('packed bytes that unpack to nothing are held to the limit too', async () => {
  const nothing = Buffer.concat(Array(60_000).fill(gzipSync('')));
  expect(await statusBeforeTheEnd((await serveScripted()).url, nothing, 'gzip')).toBe(413);
});

test('a body may not be packed twice', async () => {
  const body = gzipSync(gzipSync(JSON.stringify(PARAMS)));
  expect(await post((await serveScripted()).url, body, 'gzip, gzip')).toEqual([415, 'BAD_REQUEST']);
});

test.each([
  { id: 'abc', name: 'UserQuery', documentId: 'sha256:abc', doc_id: 1 },
  { operationName: '', extensions: '' },
  { variables: '{"id":"ana"}', extensions: '{}' },
  { query: ONE_USER.replace('ID!', 'ID = "ana"'), variables: '' },
  { query: ONE_USER.replace('ID!', 'ID = "ana"'), variables: 'null' },
])('%j is read as meant, by POST and GET', async (sent) => {
  const { url } = await serveScripted();
  expect(await post(url, JSON.stringify({ ...PARAMS, ...sent }))).toEqual(ANSWER);
  const search = new URLSearchParams({ query: ONE_USER, variables: '{"id":"ana"}', ...sent });
  expect(await (await fetch(`${url}?${search}`)).json()).toEqual(ANSWER);
});

test.each(['{', '[]', '1', '"{}"'])('variables as the text %s are a bad request', async (variables) => {
  const body = JSON.stringify({ query: '{ __typename }', variables });
  expect(await post((await serveScripted()).url, body)).toEqual([400, 'BAD_REQUEST']);
});
