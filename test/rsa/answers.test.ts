import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { device, reply, startScriptedRsa } from '../support/rsa.js';
import { serveScripted } from '../support/service.js';

const ALL_FIELDS = `{ user(id: "ana") { authenticators {
  id userId name rawName osType capabilities registeredDate lastUsedDate
} } }`;

async function read(body, headers) {
  const service = await serveScripted(() => reply(200, body, headers));
  const result = await service.query(ALL_FIELDS);
  return { list: result.data.user.authenticators, errors: result.errors, codes: codes(result) };
}

test('a bare object in the documented form is a list of one', async () => {
  const { list, errors } = await read({
    id: 'k-1',
    name: "ana%40example.com's%20key",
    userid: 'owner',
    osType: 'FIDO Token',
    capabilities: null,
    registeredDate: '2021-03-04T05:06:07.000Z',
    lastUsedDate: '2022-03-04T05:06:07.000Z',
  });
  expect(errors).toBeUndefined();
  expect(list).toEqual([
    {
      id: 'k-1',
      userId: 'owner',
      name: "ana@example.com's key",
      rawName: "ana%40example.com's%20key",
      osType: 'FIDO Token',
      capabilities: null,
      registeredDate: '2021-03-04T05:06:07.000Z',
      lastUsedDate: '2022-03-04T05:06:07.000Z',
    },
  ]);
});

test('an empty array is a user with none', async () => {
  expect(await read([])).toMatchObject({ list: [], errors: undefined });
});

test('each spelling of a property gives the same field', async () => {
  const day = '2020-05-06T00:00:00.000Z';
  const cases = [
    [{ userId: 'owner' }, { userId: 'owner' }],
    [{ novel: 1 }, { userId: 'ana', lastUsedDate: null }],
    [{ id: 7 }, { id: '7' }],
    [{ name: '100% mine' }, { name: '100% mine' }],
    [{ name: 'C++' }, { name: 'C++' }],
    [{ name: '50%' }, { name: '50%' }],
    [{ name: 'a%20b c' }, { name: 'a%20b c' }],
    [{ name: 'caf%E9' }, { name: 'caf%E9' }],
    [{ name: 'caf%C3%A9+%2520' }, { name: 'café+%20' }],
    [{ name: null }, { name: null, rawName: null }],
    [{ capabilities: { push: true } }, { capabilities: '{"push":true}' }],
    [{ capabilities: ['otp'] }, { capabilities: '["otp"]' }],
    ...['registration_time', 'created_at', '_at'].map((name) => [
      { registeredDate: undefined, [name]: '2020-05-06' },
      { registeredDate: day },
    ]),
  ];
  const { list, errors } = await read(cases.map(([sent]) => device('ana', sent)));
  expect(errors).toBeUndefined();
  expect(list).toMatchObject(cases.map(([, got]) => got));
});

test('a value that cannot be read fails its own field and no other', async () => {
  const { list, errors } = await read([
    device('a'),
    device('b', { registeredDate: '2019-02-30', osType: {} }),
  ]);
  expect(list).toMatchObject([
    { registeredDate: '2020-01-02T03:04:05.000Z' },
    { id: 'device-of-b', name: 'Phone', registeredDate: null, osType: null },
  ]);
  expect(errors).toMatchObject(
    ['osType', 'registeredDate'].map((field) => ({
      path: ['user', 'authenticators', 1, field],
      extensions: { code: 'UPSTREAM_BAD_RESPONSE' },
    })),
  );
});

const JSON_TEXT = JSON.stringify([device('ana', { name: 'Zoë' })]);

test.each([
  ['gzip', gzipSync(JSON_TEXT), { 'content-encoding': 'gzip' }],
  ['deflate', deflateSync(JSON_TEXT), { 'content-encoding': 'deflate' }],
  ['brotli', brotliCompressSync(JSON_TEXT), { 'content-encoding': 'br' }],
  ['another content type', JSON_TEXT, { 'content-type': 'text/html' }],
  ['a byte-order mark', `\uFEFF${JSON_TEXT}`, {}],
  ['Latin-1', Buffer.from(JSON_TEXT, 'latin1'), {}],
])('JSON that a proxy passed on with %s is read as usual', async (_, body, headers) => {
  expect((await read(body, headers)).list).toMatchObject([{ name: 'Zoë' }]);
});

test('a name in Windows-1252 keeps the letters that Latin-1 lacks', async () => {
  const body = Buffer.from(JSON_TEXT.replace('Zoë', '\x8aime\x92s \x80'), 'latin1');
  expect((await read(body)).list).toMatchObject([{ name: 'Šime’s €' }]);
});

describe('is null with UPSTREAM_BAD_RESPONSE, and never []', () => {
  const BAD = { list: null, codes: ['UPSTREAM_BAD_RESPONSE'] };

  test.each([
    ['a login page', '<html>Sign in</html>'],
    ['no body', ''],
    ['half a body', JSON_TEXT.slice(0, 30)],
    ['null', 'null'],
    ['an empty object', {}],
    ['an error report', { code: '500', description: 'x' }],
    ['a user', { id: 'ana', emailAddress: 'ana@example.com' }],
    ['a list of error reports', [{ id: 'request-1', code: '500' }]],
    ['a wrapped list', { devices: [] }],
    ['a list with one entry that is no authenticator', [device('ana'), { name: 'no id' }]],
    ['broken gzip', 'not gzip', { 'content-encoding': 'gzip' }],
    ['over 5 MB once unpacked', gzipSync(`[${' '.repeat(6e6)}]`), { 'content-encoding': 'gzip' }],
  ])('%s', async (_, body, headers = {}) => {
    expect(await read(body, headers)).toMatchObject(BAD);
  });

  test('a body that is cut off on every try', async () => {
    const service = await serveScripted(({ res }) => {
      res.writeHead(200, { 'content-length': 100 }).write('[]', () => res.destroy());
    });
    expect(codes(await service.user('ana'))).toEqual(BAD.codes);
  });

  test('an endless body, which is dropped unread', async () => {
    const service = await serveScripted(({ res }) => {
      const write = () => res.write(' '.repeat(65_536), (error) => error || write());
      write();
    });
    expect(codes(await service.user('ana'))).toEqual(BAD.codes);
    await expect.poll(() => service.calls[0].socket.destroyed).toBe(true);
  });

  test.each([301, 302, 307, 308])('a redirect with %i, whose target sees nothing', async (status) => {
    const other = await startScriptedRsa();
    const service = await serveScripted(() => reply(status, '', { location: other.origin }));
    expect(codes(await service.user('ana'))).toEqual(BAD.codes);
    expect(other.calls).toEqual([]);
  });
});

test('any JSON from RSA gives a list or a coded error', async () => {
  let body: unknown;
  const service = await serveScripted(() => reply(200, JSON.stringify(body)), { CACHE_TTL_SECONDS: '0' });
  const names = ['id', 'name', 'userid', 'osType', 'capabilities', 'registeredDate', '_at', 'lastUsedDate'];
  const entry = fc.record(
    Object.fromEntries(names.map((name) => [name, fc.oneof(fc.string(), fc.jsonValue())])),
    { requiredKeys: ['id'] },
  );
  const property = fc.asyncProperty(fc.oneof(fc.jsonValue(), entry, fc.array(entry)), async (json) => {
    body = json;
    const result = await service.query(ALL_FIELDS);
    const list = result.data.user.authenticators;
    for (const code of codes(result)) expect(code).toBe('UPSTREAM_BAD_RESPONSE');
    if (list === null) expect(result.errors).toHaveLength(1);
    else expect(list).toHaveLength(Array.isArray(json) ? json.length : 1);
  });
  await fc.assert(property, { seed: 2, numRuns: 300 });
});
