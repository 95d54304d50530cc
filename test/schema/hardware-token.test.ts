import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { oauthSettings, reply, startTestSandbox, usualReply } from '../support/rsa.js';
import { manyIds, serve, serveScripted } from '../support/service.js';

const SERIALS = 'hardwareTokens { tokenSerialNumber }';

test('a person with only a hardware token has it listed, under the default OAuth scope', async () => {
  const { query } = await serve(oauthSettings(await startTestSandbox({ none: '404' })));
  const { data, errors } = await query(`{
    usersByUsername(usernames: ["token-only", "no-devices", "markup"]) { authenticators { id } hardwareTokens { deviceType } }
  }`);
  expect(errors).toBeUndefined();
  expect(data.usersByUsername).toMatchObject([
    { authenticators: [], hardwareTokens: [{ deviceType: 'SID700' }] },
    { authenticators: [], hardwareTokens: [] },
    { authenticators: [{}], hardwareTokens: [] },
  ]);
});

test('each field is read, and one that cannot be fails alone', async () => {
  const sent = {
    tokenSerialNumber: '000042',
    deviceSerialNumber: 17,
    name: 'Ana%27s',
    deviceType: 'SID700',
    tokenStatus: 'Disabled',
    tokenState: 'Activated',
    pinSet: 'false',
    assignedAt: '2022-06-08T09:00:00+02:00',
    registeredDate: null,
    expiryDate: '1/2/27',
  };
  const { query } = await serveScripted(() =>
    reply(200, { sidTokens: [sent, { name: 'b', pinSet: 'maybe' }] }),
  );
  const { data, errors } = await query(
    `{ user(id: "ana") { hardwareTokens { ${Object.keys(sent).join(' ')} } } }`,
  );
  expect(data.user.hardwareTokens[0]).toEqual({
    ...sent,
    deviceSerialNumber: '17',
    name: "Ana's",
    pinSet: false,
    assignedAt: '2022-06-08T07:00:00.000Z',
    expiryDate: null,
  });
  expect(errors.map(({ path, extensions }) => [...path.slice(2), extensions.code])).toEqual([
    [0, 'expiryDate', 'UPSTREAM_BAD_RESPONSE'],
    [1, 'pinSet', 'UPSTREAM_BAD_RESPONSE'],
  ]);
});

test('it costs a call only when selected, and is cached apart from the authenticators', async () => {
  const { query, user, calls, metric } = await serveScripted();
  await user('ana');
  for (let round = 0; round < 2; round++) {
    const { data } = await query(`{ user(id: "ana") { ${SERIALS} again: ${SERIALS} } }`);
    expect(data.user.again).toEqual([{ tokenSerialNumber: 'token-of-ana' }]);
  }
  expect(calls.map((call) => call.url.split('restapi')[1])).toEqual([
    '/v1/users/ana/devices?includeBrowsers=true',
    '/v2/users/ana/devices',
  ]);
  expect(await metric('rsa_calls_total{call="hardware-tokens",status="200"}')).toBe(1);
});

test.each([
  [reply(404), 'NOT_FOUND'],
  [reply(403), 'UPSTREAM_FORBIDDEN'],
  [reply(200, []), 'UPSTREAM_BAD_RESPONSE'],
])('%j is null with %s, and leaves the authenticators whole', async (failure, code) => {
  const { query } = await serveScripted((call) => (call.isHardware ? failure : usualReply(call)));
  const result = await query(`{ userByUsername(username: "ana") { authenticators { id } ${SERIALS} } }`);
  expect(result.data.userByUsername).toEqual({
    authenticators: [{ id: 'device-of-id-ana' }],
    hardwareTokens: null,
  });
  expect(codes(result)).toEqual([code]);
});

test('it is under the same caller check, audit line and limit', async () => {
  const issuer = await startIssuer();
  const { query, calls, logs } = await serveScripted(undefined, { ...issuer.settings, MAX_LOOKUPS: '5' });
  const self = await issuer.as({ scope: 'authenticators:read:self', email: 'ana@example.com' });
  expect(codes(await query(`{ users(ids: ["id-ana", "id-ben"]) { ${SERIALS} } }`, self))).toEqual([
    'FORBIDDEN',
  ]);
  expect(logs.at(-1)).toMatchObject({ read: ['id-ana'], refused: ['id-ben'] });
  const tooMany = `{ users(ids: ${JSON.stringify(manyIds(3))}) { authenticators { id } ${SERIALS} } }`;
  expect(codes(await query(tooMany, await issuer.as()))).toEqual(['LIMIT_EXCEEDED']);
  expect(calls.map((call) => call.id)).toEqual([undefined, 'id-ana']);
});

test('when RSA refuses this call for everyone, the authenticators queued behind it are still answered', async () => {
  const { query } = await serveScripted((call) => (call.isHardware ? reply(403) : usualReply(call)));
  const users = `users(ids: ${JSON.stringify(manyIds(100))})`;
  const result = await query(`{ first: ${users} { ${SERIALS} } second: ${users} { authenticators { id } } }`);
  expect(codes(result)).toEqual(Array(100).fill('UPSTREAM_FORBIDDEN'));
  expect(result.data.second.filter((user) => user.authenticators)).toHaveLength(100);
});
