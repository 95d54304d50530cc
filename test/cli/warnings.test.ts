import { expect, test } from 'vitest';
import { warningsFor } from '../../src/cli/warnings.js';
import { readAuth } from '../../src/settings/callers.js';
import { readAll } from '../../src/settings/reader.js';

function warningsOf(more) {
  const env = { AUTH_ISSUER: 'https://id.example.com', AUTH_AUDIENCE: 'api', ...more };
  return warningsFor({ auth: readAll(env, readAuth) }, env);
}

test.each([
  [{}, /alone guards reading everyone/],
  [{ AUTH_READ_SELF: '*' }, /alone guards reading everyone/],
  [{ AUTH: 'None' }, /^AUTH=none: whoever/],
  [{ AUTH_READ_ALL: 'groups="Help Desk"' }, /has a quote/],
  [{ AUTH_READ_ALL: '“groups=Help Desk”' }, /has a quote/],
  [{ AUTH_READ_ALL: 'a=b', AUTH_READ_SELF: 'groups=All\u00a0Staff' }, /a no-break space/],
  [{ AUTH_READ_ALL: 'groups=Help Desk,Security' }, /write groups=Help Desk;groups=Security$/],
  [{ AUTH_READ_ALL: 'groups=Help Desk, roles=Reader' }, /write groups=Help Desk;roles=Reader$/],
  [{ AUTH_READ_ALL: 'a=b', AUTH_READ_DIRECTORY: 'groups=A,B' }, /write groups=A;groups=B$/],
  [{ AUTH_READ_ALL: 'a=b', SIGN_IN_CLIENT_ID: 'api' }, /ID tokens pass as access tokens/],
  [{ AUTH_READ_ALL: 'a=b', AUTH_AUDIENCE: 'api, page', GRAPHIQL_CLIENT_ID: 'page' }, /ID tokens pass/],
  [{ AUTH_READ_ALL: 'a=b', AUTH_AUDIENCE_CLAIM: 'azp', SIGN_IN_CLIENT_ID: 'api' }, /ID tokens pass/],
])('%j gets one warning', (env, warning) => {
  expect(warningsOf(env)).toEqual([expect.stringMatching(warning)]);
});

test('plain rules get none', () => {
  expect(warningsOf({ AUTH_READ_ALL: "groups=Ana's team; groups=Büro", AUTH_READ_SELF: '*' })).toEqual([]);
});

test.each([
  ['is not an audience', { SIGN_IN_CLIENT_ID: 'page' }],
  [
    "is in a claim that ID tokens lack, as in Cognito's recipe",
    { SIGN_IN_CLIENT_ID: 'api', AUTH_AUDIENCE_CLAIM: 'client_id' },
  ],
])("the page's client id gets none where it %s", (_, env) => {
  expect(warningsOf({ AUTH_READ_ALL: 'a=b', ...env })).toEqual([]);
});

test('a distinguished name gets none for its commas', () => {
  expect(warningsOf({ AUTH_READ_ALL: 'groups=CN=Help Desk,OU=Groups,DC=example,DC=com' })).toEqual([]);
});

test('a check with no issuer yet is not told that it lets everyone in', () => {
  expect(warningsFor({ auth: undefined }, {})).toEqual([]);
});
