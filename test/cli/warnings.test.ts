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
])('%j gets one warning', (env, warning) => {
  expect(warningsOf(env)).toEqual([expect.stringMatching(warning)]);
});

test('plain rules get none', () => {
  expect(warningsOf({ AUTH_READ_ALL: "groups=Ana's team; groups=Büro", AUTH_READ_SELF: '*' })).toEqual([]);
});

test('a check with no issuer yet is not told that it lets everyone in', () => {
  expect(warningsFor({ auth: undefined }, {})).toEqual([]);
});
