import { expect, test } from 'vitest';
import { warningsFor } from '../../src/cli/warnings.js';
import { readAuth } from '../../src/settings/callers.js';
import { describeRedirectUri, readGraphiql } from '../../src/settings/graphiql.js';
import { readAll } from '../../src/settings/reader.js';

const SIGN_IN = { AUTH_ISSUER: 'https://id.example.com', AUTH_AUDIENCE: 'api', GRAPHIQL_CLIENT_ID: 'page' };
const read = (env) => readAll({ ...SIGN_IN, ...env }, (reader) => readGraphiql(reader, readAuth(reader)));

test.each([
  ['scope=openid+api&audience=graph', 'scope=openid+api&audience=graph'],
  ['?scope=openid api://graph/read', 'scope=openid+api%3A%2F%2Fgraph%2Fread'],
  ['resource=a&resource=b', 'resource=a&resource=b'],
])('GRAPHIQL_SIGN_IN_PARAMS=%s is read as a query string', (text, params) => {
  expect(read({ GRAPHIQL_SIGN_IN_PARAMS: text }).signIn.params).toBe(params);
});

test.each([
  [{ GRAPHIQL_SIGN_IN_PARAMS: 'openid api' }, 'GRAPHIQL_SIGN_IN_PARAMS: must be a query string'],
  [{ GRAPHIQL_SIGN_IN_PARAMS: 'scope=a&state=fixed' }, 'must not hold state'],
  [{ GRAPHIQL_SIGN_IN_PARAMS: 'code_challenge_method=plain' }, 'must not hold code_challenge_method'],
  [{ GRAPHIQL_SIGN_IN_PARAMS: 'client_secret=x' }, 'must not hold client_secret'],
  [{ HELP_DESK: 'maybe' }, 'HELP_DESK: must be true or false'],
  [{ GRAPHIQL_ISSUER: 'http://id.example.com' }, 'GRAPHIQL_ISSUER: must use https'],
  [
    { AUTH_ISSUER: 'urn:tokens', AUTH_JWKS_URL: 'https://id.example.com/keys' },
    'GRAPHIQL_ISSUER: is not set',
  ],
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
  [{ GRAPHIQL_CLIENT_ID: '' }, 'http://127.0.0.1:4000', undefined],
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
