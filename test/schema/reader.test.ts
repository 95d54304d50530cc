import { expect, test } from 'vitest';
import { EXAMPLE_USER_ID } from '../../src/sandbox/directory.js';
import { codes } from '../support/http.js';
import { reply, startTestSandbox, usualReply } from '../support/rsa.js';
import { serve, serveScripted } from '../support/service.js';

const BY_EMAIL = '{ userByEmail(email: "ana@example.com") { authenticators { id } } }';
const withDevices404 = (body) => serveScripted((call) => (call.lookup ? usualReply(call) : reply(404, body)));

test('users are found by email and by username', async () => {
  const { query } = await serve({ RSA_KEY: (await startTestSandbox()).keyFile });
  const { data, errors } = await query(`{
    userByEmail(email: "  John.Doe@example.com ") { id }
    userByUsername(username: "\\tjohn.doe") { id }
    nobody: userByEmail(email: "nobody@example.com") { id }
    blank: userByUsername(username: " ") { id }
  }`);
  const john = { id: EXAMPLE_USER_ID };
  expect(data).toEqual({ userByEmail: john, userByUsername: john, nobody: null, blank: null });
  expect(errors.map(({ path, extensions }) => [...path, extensions.code]).sort()).toEqual([
    ['blank', 'BAD_USER_INPUT'],
    ['nobody', 'NOT_FOUND'],
  ]);
});

test('a name stays text in the body of the lookup', async () => {
  const { query, calls } = await serveScripted();
  const name = 'x","searchUnsynched":true,"y":"\\';
  await query('query ($name: String!) { userByUsername(username: $name) { id } }', { variables: { name } });
  expect(calls[0].lookup).toEqual({ username: name });
});

test.each([
  [reply(500), 'UPSTREAM_ERROR'],
  [reply(403), 'UPSTREAM_FORBIDDEN'],
  [reply(200, {}), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { id: '..' }), 'UPSTREAM_BAD_RESPONSE'],
])('a lookup that gets %j is %s', async (answer, code) => {
  const result = await (await serveScripted(() => answer)).query(BY_EMAIL);
  expect([result.data, codes(result)]).toEqual([{ userByEmail: null }, [code]]);
});

test.each([
  [''],
  [{ code: '404 NOT_FOUND', description: 'No authenticator was found' }],
  [{ code: '404 NOT_FOUND', description: 'Devices for user id-ana not found' }],
  [{ status: 404, message: 'No devices', path: '/users/id-ana/devices' }],
])('after a lookup, a 404 with %j is [], though not for the same user asked by id', async (body) => {
  const { query } = await withDevices404(body);
  const result = await query(`{
    userByEmail(email: "ana@example.com") { authenticators { id } }
    user(id: "id-ana") { authenticators { id } }
  }`);
  expect(result.data).toEqual({ userByEmail: { authenticators: [] }, user: { authenticators: null } });
  expect(codes(result)).toEqual(['NOT_FOUND']);
});

test.each([
  [{ code: '404 NOT_FOUND', description: 'User id-ana not found' }],
  [{ message: 'The user does not exist.' }],
  [{ code: 'ERR_USER_NOT_FOUND' }],
  [{ description: 'Lookup of user id-ana failed: not found' }],
])('after a lookup, a 404 with %j is NOT_FOUND, and the lookup is forgotten', async (body) => {
  const { query, calls } = await withDevices404(body);
  expect(codes(await query(BY_EMAIL))).toEqual(['NOT_FOUND']);
  await query(BY_EMAIL);
  expect(calls.filter((call) => call.lookup)).toHaveLength(2);
});

test.each([
  ['<html><h1>404 Not Found</h1></html>'],
  ['404 page not found'],
  ['Cannot GET /AdminInterface/restapi/v1/users/id-ana/devices'],
  [{ status: 404, error: 'Not Found', path: '/AdminInterface/restapi/v1/users/id-ana/devices' }],
])("a web server's own 404 is never taken for []: %j", async (body) => {
  const { query, logs } = await withDevices404(body);
  const result = await query(BY_EMAIL);
  expect([codes(result), result.errors[0].message]).toEqual([
    ['NOT_FOUND'],
    expect.stringContaining('wrong address'),
  ]);
  expect(logs[0]).toMatchObject({ msg: 'A call to RSA failed', status: 404 });
});
