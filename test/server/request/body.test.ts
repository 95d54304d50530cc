import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { brotliCompressSync, constants, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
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

const ECHO = 'query ($id: ID!) { user(id: $id) { id } }';
const bodyFor = (id) => JSON.stringify({ query: ECHO, variables: { id } });
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');

/** Sends the pieces one at a time, and gives the id that the service read, or else its status and message. */
async function echo(url, pieces, charset, encoding = 'identity') {
  const type = `application/json${charset ? `; charset=${charset}` : ''}`;
  const req = request(url, { method: 'POST', headers: { ...headersFor(encoding), 'content-type': type } });
  const answered = once(req, 'response');
  for (const piece of pieces) await new Promise((resolve) => req.write(piece, resolve));
  req.end();
  const [response] = await answered;
  const { data, errors } = await json(response);
  return errors ? [response.statusCode, errors[0].message] : data.user.id;
}

test.each([
  ['Latin-1', latin1(bodyFor('andré')), 'ISO-8859-1', 'andré'],
  ['Windows-1252', latin1(bodyFor('\x8aime')), '"windows-1252"', 'Šime'],
  ['UTF-8 that is declared as ASCII', Buffer.from(bodyFor('andré')), 'us-ascii', 'andré'],
  ['ASCII in an unknown charset', Buffer.from(bodyFor('ana')), 'utf8mb4', 'ana'],
  ['undeclared Latin-1', latin1(bodyFor('andré')), '', [400, expect.stringContaining('not valid UTF-8')]],
  [
    'Latin-1 that is declared as UTF-8',
    latin1(bodyFor('andré')),
    'utf-8',
    [400, expect.stringContaining('UTF-8')],
  ],
  ['an unknown charset', latin1(bodyFor('andré')), 'ebcdic', [415, expect.stringContaining('ebcdic')]],
])('a body in %s is read rightly or refused', async (_, bytes, charset, expected) => {
  expect(await echo((await serveScripted()).url, [bytes], charset)).toEqual(expected);
});

test('a URL that is not UTF-8 is refused, and not read as another name', async () => {
  const { url, calls } = await serveScripted();
  const get = (name) => fetch(`${url}?query={userByUsername(username:"${name}"){id}}`);
  expect((await get('andr%E9')).status).toBe(400);
  expect((await get('andr%C3%A9')).status).toBe(200);
  expect(calls.map((call) => call.lookup)).toEqual([{ username: 'andré' }]);
});

test('in any charset, packing and pieces, a body is read as it was written, or refused when it is cut', async () => {
  const { url } = await serveScripted();
  const charsets = fc.constantFrom(
    [(text) => Buffer.from(text), ''],
    [(text) => Buffer.from(`\uFEFF${text}`), ''],
    [(text) => Buffer.from(`\uFEFF${text}`), 'iso-8859-1'],
    [(text) => utf16(`\uFEFF${text}`), ''],
    [(text) => utf16(`\uFEFF${text}`).swap16(), 'utf-8'],
    [utf16, 'UTF-16'],
    [(text) => utf16(text).swap16(), 'utf-16'],
  );
  const packings = fc.constantFrom(['identity', (bytes) => bytes], ...ENCODINGS);
  const cuts = fc.array(fc.nat(150), { maxLength: 5 });
  const property = fc.asyncProperty(
    fc.string({ unit: 'grapheme' }),
    charsets,
    packings,
    cuts,
    fc.constantFrom(0, 0, 1, 3),
    async (id, [encode, charset], [encoding, pack], ends, lost) => {
      const whole = pack(encode(bodyFor(id)));
      const bytes = whole.subarray(0, whole.length - lost);
      const starts = [0, ...ends.toSorted((a, b) => a - b)];
      const pieces = starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
      expect(await echo(url, pieces, charset, encoding)).toEqual(lost ? [400, expect.any(String)] : id);
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 400 });
});
