import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { inTurn, reply, startTestSandbox, usualReply } from '../support/rsa.js';
import { serve, serveScripted } from '../support/service.js';

const QUERY = 'query ($names: [String!]!) { rsaUsers(names: $names) { id rsaEnrollment } }';
const notFound = (description) => reply(404, { code: '404 NOT_FOUND', description });
const DENIED = notFound('User not found');
const UNCLEAR = reply(404, '<html>');
const lookupsIn = (calls) => calls.flatMap((call) => call.lookup ?? []);
const failureOf = ({ errors }) => errors && [errors[0].extensions.code, errors[0].extensions.reason];

test('each name, as people write it, gets its user or its own error', async () => {
  const { query, logs } = await serve({ RSA_KEY: (await startTestSandbox()).keyFile });
  const names = ['CORP\\locked', ' Mark <markup@example.com> ', 'nobody', '', 'a@b.c, d@e.f', 'disabled'];
  const { data, errors } = await query(QUERY, { variables: { names } });
  expect(data.rsaUsers.map((user) => user?.id ?? null)).toEqual([
    'locked',
    'markup',
    null,
    null,
    null,
    'disabled',
  ]);
  expect(errors.map(({ path, extensions }) => [...path, extensions.code]).sort()).toEqual([
    ['rsaUsers', 2, 'NOT_FOUND'],
    ['rsaUsers', 3, 'BAD_USER_INPUT'],
    ['rsaUsers', 4, 'BAD_USER_INPUT'],
  ]);
  const { read, failed } = logs.at(-1);
  expect(read).toEqual(expect.arrayContaining(['CORP\\locked', 'locked', 'markup@example.com']));
  expect(failed.sort()).toEqual(['', 'a@b.c, d@e.f', 'nobody']);
});

test.each([
  ['is found at once', [], undefined, 1],
  ['is denied, and then found', [DENIED], undefined, 2],
  ['is malformed, and then found', [reply(400)], undefined, 2],
  ['gets an unclear 404, and is then found', [UNCLEAR], undefined, 2],
  ['is denied twice', [DENIED, DENIED], ['NOT_FOUND', 'NO_SUCH_USER'], 2],
  ['is malformed, and then denied', [reply(400), DENIED], ['NOT_FOUND', 'NO_SUCH_USER'], 2],
  ['is malformed twice', [reply(400), reply(400)], ['BAD_USER_INPUT', undefined], 2],
  ['gets an unclear 404, and is then denied', [UNCLEAR, DENIED], ['NOT_FOUND', 'UNCLEAR'], 2],
  ['is denied, and then fails', [DENIED, reply(200, '<html>')], ['UPSTREAM_BAD_RESPONSE', undefined], 2],
  ['fails', [reply(200, '<html>')], ['UPSTREAM_BAD_RESPONSE', undefined], 1],
])('an address that %s', async (_, replies, failure, tries) => {
  const { query, calls } = await serveScripted(inTurn(...replies));
  const result = await query(QUERY, { variables: { names: ['ana@example.com'] } });
  expect(result.data.rsaUsers).toEqual([failure ? null : { id: 'id-ana', rsaEnrollment: 'REGISTERED' }]);
  expect(failureOf(result)).toEqual(failure);
  const expected = [{ email: 'ana@example.com' }, { username: 'ana@example.com' }];
  expect(lookupsIn(calls)).toEqual(expected.slice(0, tries));
});

test('a self-service caller finds their own user by any name, and learns nothing of anyone else', async () => {
  const issuer = await startIssuer();
  const script = (call) => (call.body.includes('nobody') ? DENIED : usualReply(call));
  const { query, calls } = await serveScripted(script, issuer.settings);
  const self = await issuer.as({ scope: 'authenticators:read:self', email: 'ana@example.com' });
  const headers = { ...self.headers, 'x-request-id': 'same' };
  const waysTo = (name) => {
    const names = [name, `${name}@example.com`, `CORP\\${name}`, `Ana <${name}@example.com>`];
    return query(QUERY, { headers, variables: { names } });
  };
  // Another caller has put Ben into the cache.
  await query(QUERY, { ...(await issuer.as()), variables: { names: ['ben', 'ben@example.com'] } });
  calls.length = 0;

  expect((await waysTo('ana')).data.rsaUsers.map(({ id }) => id)).toEqual(Array(4).fill('id-ana'));
  const aboutBen = await waysTo('ben');
  expect([aboutBen.data.rsaUsers, codes(aboutBen)]).toEqual([
    Array(4).fill(null),
    Array(4).fill('FORBIDDEN'),
  ]);
  expect(await waysTo('nobody')).toEqual(aboutBen);
  expect(lookupsIn(calls)).toEqual([{ email: 'ana@example.com' }]);
});

test.each([
  ['authenticators', DENIED, 'NO_SUCH_USER'],
  ['authenticators', notFound('No devices found'), 'UNCLEAR'],
  ['authenticators', notFound('User or device not found'), 'UNCLEAR'],
  ['hardwareTokens', UNCLEAR, 'UNCLEAR'],
  ['rsaEvents', DENIED, 'NO_SUCH_USER'],
  ['rsaEvents', notFound('User events not found'), 'UNCLEAR'],
])('NOT_FOUND for %s after %j has the reason %s', async (field, answer, reason) => {
  const { query } = await serveScripted(() => answer);
  const result = await query(`{ user(id: "ana") { ${field} { __typename } } }`);
  expect(failureOf(result)).toEqual(['NOT_FOUND', reason]);
});
