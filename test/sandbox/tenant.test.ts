import { randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import { expect, test } from 'vitest';
import { EXAMPLE_USER_ID, inventPeople } from '../../src/sandbox/directory.js';
import { ACCESS_ID, CLIENT_ID, generateKey, KEY_ID } from '../../src/sandbox/keys.js';
import { key, startTestSandbox } from '../support/rsa.js';

const now = () => Math.floor(Date.now() / 1000);
const otherKey = await generateKey();

async function open(options) {
  const { apiUrl, issuer } = await startTestSandbox(options);
  async function call(path, { claims, signingKey = key, ...init } = {}) {
    const token = await new SignJWT({ sub: ACCESS_ID, aud: apiUrl, iat: now(), exp: now() + 600, ...claims })
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT' })
      .sign(signingKey);
    const headers = { authorization: `Bearer ${token}`, ...init.headers };
    const response = await fetch(`${apiUrl}/v1/users/${path}`, { ...init, headers });
    return {
      status: response.status,
      body: await response.json(),
      retryAfter: response.headers.get('retry-after'),
    };
  }
  return { call, issuer };
}

test('the directory is the same 1,016 people each time, with every kind of authenticator', () => {
  const people = inventPeople();
  expect(inventPeople()).toEqual(people);
  for (const field of ['id', 'email', 'username'])
    expect(new Set(people.map((person) => person[field])).size).toBe(1016);
  expect(people.every(({ email }) => email.endsWith('@example.com'))).toBe(true);
  const kinds = new Set(people.flatMap(({ devices }) => devices.map(({ osType }) => osType.split(' ')[0])));
  expect([...kinds].sort()).toEqual(['Android', 'Browser', 'FIDO', 'iOS']);
});

test('includeBrowsers=false leaves browsers out, and a FIDO name is percent-encoded', async () => {
  const { call } = await open();
  const lists = await Promise.all(
    ['', '?includeBrowsers=true', '?includeBrowsers=false', '?includeBrowsers=False'].map((query) =>
      call(`${EXAMPLE_USER_ID}/devices${query}`),
    ),
  );
  expect(lists.map(({ body }) => body.length)).toEqual([3, 3, 2, 2]);
  expect(lists[0].body[0]).toMatchObject({
    name: "john.doe%40example.com's%20FIDO%20token",
    userid: EXAMPLE_USER_ID,
  });
});

test.each([
  ['another key', { signingKey: otherKey }, /failed to process/],
  ['another subject', { claims: { sub: 'other' } }, /failed to process/],
  ['no end', { claims: { exp: undefined } }, /failed to process/],
  ['another audience', { claims: { aud: 'https://example.com' } }, /^Invalid audience$/],
  ['its life over', { claims: { iat: now() - 700, exp: now() - 100 } }, /^Expired/],
  ['its life to come', { claims: { iat: now() + 500 } }, /future/],
  ['over an hour of life', { claims: { iat: now(), exp: now() + 3700 } }, /over an hour/],
])("a token with %s gets RSA's 403", async (_, options, message) => {
  const { status, body } = await (await open()).call('markup/devices', options);
  expect([status, Object.keys(body)]).toEqual([403, ['timestamp', 'status', 'error', 'message', 'path']]);
  expect(body.message).toMatch(message);
});

test('a minute of clock skew is allowed', async () => {
  expect((await (await open()).call('markup/devices', { claims: { iat: now() + 50 } })).status).toBe(200);
});

test("an unknown user, no user and a wrong lookup get RSA's bodies", async () => {
  const { call } = await open();
  const lookUp = (body, type = 'application/json') =>
    call('lookup', { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': type } });
  expect((await call('x/devices')).body).toEqual({ code: '404 NOT_FOUND', description: 'User x not found' });
  expect((await call('/devices')).body.code).toBe('400 BAD_REQUEST');
  expect((await lookUp({ email: 'a', searchUnsynched: true })).status).toBe(400);
  expect((await lookUp({ searchUnsynched: false, username: 'markup' })).status).toBe(200);
  expect((await lookUp({ email: 'a' }, 'text/plain')).status).toBe(415);
});

test('each unknown has its other reading', async () => {
  const [usual, other] = await Promise.all([open(), open({ single: 'object', none: '404' })]);
  expect((await usual.call('markup/devices')).body).toEqual([(await other.call('markup/devices')).body]);
  expect((await usual.call('no-devices/devices')).body).toEqual([]);
  expect((await other.call('no-devices/devices')).status).toBe(404);
});

test.each([
  [true, '1'],
  [false, null],
])('over the quota it answers 429 (Retry-After: %s)', async (retryAfter, header) => {
  const { call } = await open({ quota: 1, retryAfter, latencyMs: 1 });
  const answers = await Promise.all(Array.from({ length: 10 }, () => call('markup/devices')));
  expect(answers.map(({ status }) => status)).toContain(200);
  expect(answers.find(({ status }) => status === 429).retryAfter).toBe(header);
});

test('the token endpoint takes a right request once, and no wrong one', async () => {
  const url = `${(await open()).issuer}/token`;
  async function statusOf({ claims, header, form, signingKey = key } = {}) {
    const usual = {
      iss: CLIENT_ID,
      sub: CLIENT_ID,
      aud: url,
      jti: randomUUID(),
      iat: now(),
      exp: now() + 290,
    };
    const body = new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: CLIENT_ID,
      scope: 'rsa.user.read',
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: await new SignJWT({ ...usual, ...claims })
        .setProtectedHeader({ alg: 'RS256', kid: KEY_ID, ...header })
        .sign(signingKey),
      ...form,
    });
    return (await fetch(url, { method: 'POST', body })).status;
  }
  expect(await statusOf({ claims: { jti: 'once' } })).toBe(200);
  expect(await statusOf({ form: { grant_type: 'password' } })).toBe(400);
  for (const wrong of [
    ...[
      { jti: 'once' },
      { jti: undefined },
      { aud: 'x' },
      { iss: 'x' },
      { sub: 'x' },
      { exp: now() + 900 },
    ].map((claims) => ({ claims })),
    ...[{ scope: 'other' }, { client_id: 'x' }, { client_assertion_type: 'x' }].map((form) => ({ form })),
    { header: { kid: 'x' } },
    { signingKey: otherKey },
  ]) {
    expect(await statusOf(wrong), JSON.stringify(wrong)).toBe(403);
  }
});

test('version 2 has three lists, and leaves browsers out by default', async () => {
  const { call } = await open();
  expect((await call(`../../v2/users/${EXAMPLE_USER_ID}/devices`)).body).toMatchObject({
    devices: [{ name: 'Pixel 8' }],
    fidoTokens: [{ deviceType: 'FIDO Token', userId: EXAMPLE_USER_ID, tokenSerialNumber: null }],
    sidTokens: [{ deviceType: 'SID700', tokenSerialNumber: expect.stringMatching(/^0\d{11}$/) }],
  });
});

test('a search matches part of the address as it is written, in order and a page at most', async () => {
  const { call } = await open();
  const search = (body, query = '') =>
    call(`search${query}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  const { body } = await search({ emailLike: 'zoe.a' }, '?pageSize=2');
  expect(body).toMatchObject([
    { emailAddress: 'zoe.abbott@example.com', smsNumber: expect.any(String) },
    { emailAddress: 'zoe.adler@example.com' },
  ]);
  expect((await search({ emailLike: 'example' })).body).toHaveLength(25);
  expect((await search({ emailLike: 'zoe*' })).body).toEqual([]);
  expect((await search({ emailLike: 'zoe' }, '?pageSize=26')).status).toBe(400);
  expect((await search({ email: 'zoe' })).status).toBe(400);
});
