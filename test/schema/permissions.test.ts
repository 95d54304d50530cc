import { expect, test } from 'vitest';
import { createSchema } from '../../src/schema/index.js';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { serveScripted } from '../support/service.js';

const QUERY = '{ rsaPermissions { readSelf readAnyone readDirectory readEvents } }';
const RULES = {
  AUTH_READ_ALL: 'groups=Desk',
  AUTH_READ_SELF: 'groups=Staff',
  AUTH_READ_DIRECTORY: 'groups=Directory',
  AUTH_READ_EVENTS: 'groups=Events',
};
const email = 'ana@example.com';
const granted = ({ data }) => Object.keys(data.rsaPermissions).filter((name) => data.rsaPermissions[name]);

test('it says what each token may read, with no call and no failure in the audit log', async () => {
  const issuer = await startIssuer();
  const { query, calls, logs } = await serveScripted(undefined, { ...issuer.settings, ...RULES });
  for (const [claims, expected] of [
    [{ email }, []],
    [{ groups: ['Staff'] }, []],
    [{ groups: ['Staff'], email, email_verified: false }, []],
    [{ groups: ['Staff', 'Directory', 'Events'], email }, ['readSelf']],
    [{ groups: ['Desk'] }, ['readAnyone']],
    [{ groups: ['Desk', 'Directory'], email }, ['readSelf', 'readAnyone', 'readDirectory']],
    [{ groups: ['Desk', 'Events'] }, ['readAnyone', 'readEvents']],
  ])
    expect(granted(await query(QUERY, await issuer.as(claims))), JSON.stringify(claims)).toEqual(expected);
  expect(calls).toEqual([]);
  expect(
    logs.flatMap(({ codes = [], failed = [], refused = [] }) => [...codes, ...failed, ...refused]),
  ).toEqual([]);

  const anonymous = await query(QUERY);
  expect([anonymous.data, codes(anonymous)]).toEqual([{ rsaPermissions: null }, ['UNAUTHENTICATED']]);
});

test('AUTH=none allows everything, but names no user', async () => {
  const { query } = await serveScripted();
  expect(granted(await query(QUERY))).toEqual(['readAnyone', 'readDirectory', 'readEvents']);
});

test('it is not there under FEDERATION_KEY', () => {
  const schema = createSchema({ field: 'email', holds: 'email', type: 'String' });
  expect(schema.getType('RsaPermissions')).toBeUndefined();
});
