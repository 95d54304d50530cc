import fc from 'fast-check';
import { expect, test } from 'vitest';
import { whatIsMissing } from '../../src/rsa/read-not-found.js';
import { codes } from '../support/http.js';
import { reply, usualReply } from '../support/rsa.js';
import { serveScripted } from '../support/service.js';

const byEmail = (email = 'ana@example.com') => `{ userByEmail(email: "${email}") { authenticators { id } } }`;
const NONE = { data: { userByEmail: { authenticators: [] } } };
const inRsaForm = (description) => ({ code: '404 NOT_FOUND', description });
const withList404 = (body, lookUp = usualReply) =>
  serveScripted((call) => (call.lookup ? lookUp(call) : reply(404, body)));
const kindsOf = (calls) => calls.map((call) => (call.lookup ? 'lookup' : 'list'));

test.each([
  ['devices', 'No authenticator was found'],
  ['devices', 'Devices for user ID not found'],
  ['devices', 'No devices found for user ID.'],
  ['devices', 'User ID has no registered devices'],
  ['devices', 'User ID does not have any authenticators'],
  ['devices', 'User device not found'],
  ['devices', 'User ID: device not found'],
  ['user', 'User ID not found'],
  ['user', "User 'ID' does not exist."],
  ['user', 'User no-devices@example.com not found'],
  ['user', 'Lookup of user ID failed: not found'],
  ['user', 'Cannot list devices: user ID not found'],
  ['user', 'Devices not found: no such user'],
  ['user', 'Cannot list devices: userId ID not found'],
  ['user', 'Failed to get devices. User_id ID does not exist'],
  ['user', 'User ID with authenticators not found'],
  ['unknown', 'User events not found'],
  ['unknown', 'No user logs found'],
  ['unknown', 'No devices returned: user ID is deleted'],
  ['unknown', 'Cannot list devices: tenant not found'],
  ['unknown', 'Devices endpoint not found'],
  ['unknown', 'acme-prod not found'],
  ['unknown', '/users/ID/devices not found'],
  ['devices', 'Device(s) not found for userId: ID'],
  ['either', 'The user, the authenticator or both were not found'],
  ['either', 'User or device not found'],
  ['either', 'User and/or authenticator not found.'],
  ['either', 'User/device not found'],
  ['unknown', 'Not Found'],
  ['unknown', 'The requested resource was not found.'],
  ['unknown', 'No records found'],
  ['unknown', 'No data found for user ID'],
  ['unknown', 'Entity ID not found'],
  ['unknown', 'No static resource AdminInterface/restapi/v1/users/ID/devices.'],
  ['unknown', 'No endpoint GET /devices'],
  ['unknown', 'Tenant not found'],
  ['unknown', 'Access token not found'],
  ['unknown', 'The device service is unavailable'],
  ['unknown', ''],
])('it is %s that is blamed by "%s"', (blamed, description) => {
  for (const id of ['e71d6d46-0113', 'no-devices', 'a.b(c)', 'no devices here']) {
    expect(whatIsMissing(JSON.stringify(inRsaForm(description.replace('ID', id))), id), id).toBe(blamed);
  }
});

test('a 404 that blames the devices is [] after a lookup, is cached, and is never [] by id', async () => {
  const { query, user, calls } = await withList404(inRsaForm('No authenticator was found'));
  expect([await query(byEmail()), await query(byEmail())]).toEqual([NONE, NONE]);
  expect(kindsOf(calls)).toEqual(['lookup', 'list']);
  const byId = await user('id-ana');
  expect([byId.data.user.authenticators, codes(byId)]).toEqual([null, ['NOT_FOUND']]);
});

test.each([
  [inRsaForm('User id-ana not found')],
  [inRsaForm('Lookup of user id-ana failed: not found')],
  [{ message: 'The user does not exist.' }],
  [{ code: 'ERR_USER_NOT_FOUND' }],
])('a 404 with %j is NOT_FOUND, and the lookup is dropped in every spelling', async (body) => {
  const { query, calls } = await withList404(body);
  await query('{ userByEmail(email: "Ana@example.com") { id } }');
  expect(codes(await query(byEmail()))).toEqual(['NOT_FOUND']);
  await query('{ userByEmail(email: "Ana@example.com") { id } }');
  await query(byEmail());
  expect(calls.filter((call) => call.lookup)).toHaveLength(4);
});

test.each([
  ['is still there', usualReply, []],
  ['is gone', () => reply(404, inRsaForm('User ana@example.com not found')), ['NOT_FOUND']],
  ['has passed the address on', () => reply(200, { id: 'id-ben' }), ['NOT_FOUND']],
  ['cannot be looked up', () => reply(400), ['BAD_USER_INPUT']],
])('a 404 that blames either has a cached lookup made again: the user %s', async (_, later, expected) => {
  let lookUp = usualReply;
  const { query, calls } = await withList404(inRsaForm('User or device not found'), (call) => lookUp(call));
  expect(await query(byEmail())).toEqual(NONE);
  lookUp = later;
  const result = await query(byEmail());
  expect([result.data.userByEmail.authenticators, codes(result)]).toEqual([
    expected.length ? null : [],
    expected,
  ]);
  expect(kindsOf(calls)).toEqual(['lookup', 'list', 'list', 'lookup']);
});

test.each([
  [''],
  [inRsaForm('The requested resource was not found')],
  [{ message: 'no Route matched' }],
  [{ status: 404, message: 'No devices', path: '/users/id-ana/devices' }],
  ['<html><h1>404 Not Found</h1></html>'],
  ['404 page not found'],
  ['Cannot GET /AdminInterface/restapi/v1/users/id-ana/devices'],
  [{ status: 404, error: 'Not Found', path: '/AdminInterface/restapi/v1/users/id-ana/devices' }],
])('a 404 from something in front of RSA points to the address: %j', async (body) => {
  const { query, logs } = await withList404(body);
  const result = await query(byEmail());
  expect([codes(result), result.errors[0].message]).toEqual([
    ['NOT_FOUND'],
    expect.stringContaining('wrong address'),
  ]);
  expect(logs[0]).toMatchObject({ msg: 'A call to RSA failed', status: 404 });
});

test("no 404 outside RSA's form gives []", async () => {
  const description = fc.constantFrom('No authenticator was found', 'User or device not found', 'Not found');
  const nearMisses = fc.oneof(
    fc.record({
      code: fc.constantFrom(404, '404', 'NOT_FOUND', '404 not_found', ['404 NOT_FOUND'], null),
      description,
    }),
    fc.record({ code: fc.constant('404 NOT_FOUND'), message: description }),
    fc.oneof(fc.constantFrom(null, 0, true, {}), fc.array(description)).map(inRsaForm),
    description
      .map(inRsaForm)
      .chain((body) => fc.constantFrom([body], { error: body }, JSON.stringify(body))),
    fc.dictionary(fc.string(), description),
    fc.jsonValue(),
  );
  const cutShort = fc
    .tuple(description, fc.nat(45))
    .map(([text, end]) => JSON.stringify(inRsaForm(text)).slice(0, end));
  let body = '';
  const { query } = await serveScripted((call) => (call.lookup ? usualReply(call) : reply(404, body)));
  const bodies = fc.oneof(
    { arbitrary: nearMisses.map((value) => JSON.stringify(value)), weight: 4 },
    cutShort,
    description,
    fc.string(),
  );
  const property = fc.asyncProperty(bodies, async (text) => {
    body = text;
    const result = await query(byEmail());
    expect([result.data.userByEmail.authenticators, codes(result)]).toEqual([null, ['NOT_FOUND']]);
  });
  await fc.assert(property, { seed: 404, numRuns: 300 });
});

test('a 404 that names nothing is NOT_FOUND for both lists', async () => {
  const { query } = await withList404(inRsaForm('The requested resource was not found'));
  const result = await query(
    '{ userByEmail(email: "ana@example.com") { authenticators { id } hardwareTokens { name } } }',
  );
  expect(result.data.userByEmail).toEqual({ authenticators: null, hardwareTokens: null });
  expect(codes(result)).toEqual(['NOT_FOUND', 'NOT_FOUND']);
});
