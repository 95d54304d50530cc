import { expect, test } from 'vitest';
import { warningsFor } from '../../src/cli/warnings.js';
import { readAuth } from '../../src/settings/callers.js';
import { findNearMisses } from '../../src/settings/near-misses.js';
import { describeRedirectUri, readPages } from '../../src/settings/pages.js';
import { readAll } from '../../src/settings/reader.js';

const SIGN_IN = { AUTH_ISSUER: 'https://id.example.com', AUTH_AUDIENCE: 'api', SIGN_IN_CLIENT_ID: 'page' };
const read = (env) => readAll({ ...SIGN_IN, ...env }, (reader) => readPages(reader, readAuth(reader)));

test('the old names of the sign-in settings work, with no warning, unless they differ from the new', () => {
  const old = {
    GRAPHIQL_CLIENT_ID: 'old',
    GRAPHIQL_SIGN_IN_PARAMS: 'a=b',
    GRAPHIQL_ISSUER: 'https://old.example.com',
  };
  const expected = { clientId: 'old', params: 'a=b', issuer: 'https://old.example.com' };
  for (const SIGN_IN_CLIENT_ID of ['', 'old'])
    expect(read({ ...old, SIGN_IN_CLIENT_ID }).signIn).toMatchObject(expected);
  expect(findNearMisses(old)).toEqual([]);
  expect(() => read(old)).toThrow('SIGN_IN_CLIENT_ID: differs from GRAPHIQL_CLIENT_ID');
});

test.each([
  ['scope=openid+api&audience=graph', 'scope=openid+api&audience=graph'],
  ['?scope=openid api://graph/read', 'scope=openid+api%3A%2F%2Fgraph%2Fread'],
  ['resource=a&resource=b', 'resource=a&resource=b'],
])('SIGN_IN_PARAMS=%s is read as a query string', (text, params) => {
  expect(read({ SIGN_IN_PARAMS: text }).signIn.params).toBe(params);
});

test.each([
  [{ SIGN_IN_PARAMS: 'openid api' }, 'SIGN_IN_PARAMS: must be a query string'],
  [{ SIGN_IN_PARAMS: 'scope=a&state=fixed' }, 'must not hold state'],
  [{ SIGN_IN_PARAMS: 'code_challenge_method=plain' }, 'must not hold code_challenge_method'],
  [{ SIGN_IN_PARAMS: 'client_secret=x' }, 'must not hold client_secret'],
  [{ HELP_DESK: 'maybe' }, 'HELP_DESK: must be true or false'],
  [{ SIGN_IN_ISSUER: 'http://id.example.com' }, 'SIGN_IN_ISSUER: must use https'],
  [{ AUTH_ISSUER: 'urn:tokens', AUTH_JWKS_URL: 'https://id.example.com/keys' }, 'SIGN_IN_ISSUER: is not set'],
])('%j stops the start', (env, message) => {
  expect(() => read(env)).toThrow(message);
});

test.each([
  [{}, 'http://127.0.0.1:4000', expect.stringContaining('redirect URI http://127.0.0.1:4000/graphql ')],
  [{}, 'http://0.0.0.0:4000', expect.stringContaining('redirect URI http://localhost:4000/graphql ')],
  [{ NODE_ENV: 'production' }, 'http://127.0.0.1:4000', expect.stringContaining('Set GRAPHIQL=true')],
  [{}, 'http://a', expect.stringContaining('http://a/graphql and http://a/desk ')],
  [{ GRAPHIQL: 'false' }, 'http://a', expect.stringContaining('redirect URI http://a/desk ')],
  [{ HELP_DESK: 'false' }, 'http://a', expect.not.stringContaining('/desk')],
  [{ SIGN_IN_CLIENT_ID: '' }, 'http://127.0.0.1:4000', undefined],
  [{ AUTH: 'none' }, 'http://127.0.0.1:4000', undefined],
])('with %j at %s, the operator is told what sign-in needs, if there is one', (env, origin, sentence) => {
  expect(describeRedirectUri(read(env), origin)).toEqual(sentence);
});

test.each([
  [
    { FEDERATION_KEY: 'email', HELP_DESK: 'true' },
    [expect.stringContaining('no help desk page under FEDERATION_KEY')],
  ],
  [{ FEDERATION_KEY: 'email' }, []],
  [{ HELP_DESK: 'true' }, []],
])('with %j, the warnings about the page are %j', (env, warnings) => {
  expect(warningsFor({ ...read(env), auth: undefined }, {})).toEqual(warnings);
});
