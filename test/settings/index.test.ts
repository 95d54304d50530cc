import { expect, test } from 'vitest';
import { printKeyFile } from '../../src/sandbox/keys.js';
import { loadEnv } from '../../src/settings/env.js';
import { readSettings } from '../../src/settings/index.js';
import { tempFile } from '../support/files.js';
import { key } from '../support/rsa.js';

const RSA_KEY = printKeyFile(key, 'https://example.com/AdminInterface/restapi');
const read = (env) => readSettings({ RSA_KEY, AUTH: 'none', ...env });

test('the defaults are the documented ones', () => {
  expect(read({ AUTH: '', AUTH_ISSUER: 'https://id.example.com', AUTH_AUDIENCE: 'api' })).toMatchObject({
    port: 4000,
    host: '127.0.0.1',
    timeoutMs: 10_000,
    maxConcurrency: 32,
    maxRps: undefined,
    listTtlMs: 5000,
    lookupTtlMs: 300_000,
    corsOrigins: [],
    graphiql: true,
    maxLookups: 5000,
    logLevel: 'info',
    auth: {
      scope: 'authenticators:read',
      selfScope: 'authenticators:read:self',
      selfClaim: { claim: 'email', holds: 'email' },
    },
  });
});

const DOTENV = `PORT="4321"\r\nexport AUTH = None # for now\r\nGRAPHIQL='False'\r\nHOST=\r\nRSA_MAX_RPS=2.5 \r\n`;

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${DOTENV}`)],
  ['UTF-16', Buffer.from(`\uFEFF${DOTENV}`, 'utf16le')],
])('.env with %s, CRLF, quotes and an empty value is read as meant', (_, content) => {
  const env = loadEnv({ RSA_KEY, RSA_MAX_RPS: '7', PORT: '' }, tempFile(content));
  expect(readSettings(env)).toMatchObject({
    port: 4321,
    auth: undefined,
    graphiql: false,
    host: '127.0.0.1',
    maxRps: 7,
  });
});

const oneLine = JSON.stringify(JSON.parse(RSA_KEY));

test.each([
  ['bare', oneLine],
  ['in single quotes over many lines', `'${RSA_KEY}'`],
  ['in double quotes', `"${oneLine}"`],
  ['escaped in double quotes', JSON.stringify(oneLine)],
])('RSA_KEY may stand in .env %s', (_, value) => {
  const env = loadEnv({}, tempFile(`RSA_KEY=${value}\nAUTH=none\n`));
  expect(readSettings(env).tenant.apiRoot).toBe('https://example.com/AdminInterface/restapi/v1');
});

test('one message lists each wrong setting, with what was expected and what came', () => {
  expect(() => readSettings({ PORT: 'eighty', LOG_LEVEL: 'loud' })).toThrow(
    expect.objectContaining({
      message: `These settings need fixing:
  AUTH_ISSUER: is not set. Use the issuer of your callers' tokens, or set AUTH=none to let in everyone who can reach the port.
  AUTH_AUDIENCE: is not set. Use the "aud" that tokens for this service carry.
  RSA_KEY_FILE: is not set. Use the path of the API key file from RSA's console. With no tenant, try "securid-graphql demo".
  PORT: must be a whole number from 0 to 65535, not "eighty".
  LOG_LEVEL: must be one of trace, debug, info, warn, error, fatal, silent, not "loud".`,
    }),
  );
});

test.each([
  [{ AUTH: 'off' }, /AUTH: must be one of jwt, none/],
  [{ AUTH: 'jwt', AUTH_ISSUER: 'https://id.example.com' }, /AUTH_AUDIENCE: is not set/],
  [{ AUTH: 'jwt', AUTH_ISSUER: 'http://id.example.com' }, /AUTH_ISSUER: must use https/],
  [{ AUTH: 'jwt', AUTH_JWKS_URL: 'http://127.0.0.1.example.com/keys' }, /AUTH_JWKS_URL: must use https/],
  [{ AUTH: 'jwt', AUTH_SELF_CLAIM: 'sub' }, /AUTH_SELF_CLAIM: must be a name followed by :id/],
  [{ AUTH: 'jwt', AUTH_SCOPE: 'read', AUTH_SELF_SCOPE: 'read' }, /AUTH_SELF_SCOPE: must differ/],
  [{ AUTH: 'jwt', AUTH_READ_ALL: 'a=b;Help Desk' }, /AUTH_READ_ALL: must be rules of .* not "Help Desk"/],
  [{ AUTH: 'jwt', AUTH_READ_ALL: ' =b' }, /AUTH_READ_ALL: must be rules of the form claim=value/],
  [{ AUTH: 'jwt', AUTH_READ_ALL: ';' }, /AUTH_READ_ALL: must be rules/],
  [{ AUTH: 'jwt', AUTH_READ_SELF: 'groups= ;a=b' }, /AUTH_READ_SELF: must be rules/],
  [{ AUTH: 'jwt', AUTH_READ_ALL: '*' }, /AUTH_READ_ALL: must not be \*/],
  [{ AUTH: 'jwt', AUTH_READ_ALL: 'a=b; *' }, /AUTH_READ_ALL: must not be \*/],
  [{ AUTH: 'jwt', AUTH_HEADER: 'X-Token: Bearer' }, /AUTH_HEADER: must be the name of one header/],
  [{ RSA_API_URL: 'http://example.com' }, /RSA_API_URL: must use https/],
  [{ RSA_API_URL: 'https://me:secret@example.com' }, /RSA_API_URL: must not hold a user name/],
  [{ RSA_KEY: printKeyFile(key, 'http://example.com') }, /RSA_KEY: its adminRestApiUrl must use https/],
  [{ RSA_KEY_FILE: 'x' }, /RSA_KEY_FILE and RSA_KEY: each gives a credential/],
  [{ RSA_KEY: '', RSA_KEY_FILE: 'absent.key' }, /RSA_KEY_FILE: cannot be read: there is no such file/],
  [{ RSA_KEY: '', RSA_KEY_FILE: RSA_KEY }, /RSA_KEY_FILE: must be a file's path, not its text\. [^\n]*$/],
  [{ RSA_KEY: '', RSA_OAUTH_CLIENT_ID: 'x' }, /RSA_OAUTH_ISSUER.*\n.*RSA_OAUTH_KEY_FILE.*\n.*RSA_API_URL/],
  [{ RSA_MAX_RPS: '0' }, /RSA_MAX_RPS: must be a number/],
  [{ RSA_TIMEOUT_MS: '10s' }, /RSA_TIMEOUT_MS: must be a whole number/],
  [{ CORS_ORIGINS: '*' }, /CORS_ORIGINS: must be exact origins/],
  [{ CORS_ORIGINS: 'https://example.com/app' }, /CORS_ORIGINS: must be exact origins/],
  [{ REDIS_URL: 'localhost:6379' }, /REDIS_URL: must be a URL that starts with redis/],
  [{ HTTPS_PROXY: 'socks5://localhost:1080' }, /HTTPS_PROXY: must be a URL/],
])('wrong setting %# is named', (env, message) => {
  expect(() => read(env)).toThrow(message);
});

test("the tenant's name in Redis outlasts a new key, and differs for another customer on the same host", () => {
  const nameOf = (more) => read({ RSA_KEY: JSON.stringify({ ...JSON.parse(RSA_KEY), ...more }) }).tenant.name;
  expect(nameOf({ accessID: 'rotated' })).toBe(nameOf({}));
  expect(nameOf({ customerName: 'Another' })).not.toBe(nameOf({}));
});

test.each([
  's3cr%et',
  's3cr/et',
  's3cr#et',
  's3cr?et',
  '123/s3cret',
  '123#s3cret',
  '123?s3cret',
  's3cr%ff',
  's3@cr/et',
])('the password %s, typed as it is, stops the start with advice, and is not printed', (password) => {
  for (const env of [
    { REDIS_URL: `redis://app:${password}@cache` },
    { HTTPS_PROXY: `app:${password}@proxy` },
  ]) {
    expect(() => read(env)).toThrow(/percent-encode/);
    expect(() => read(env)).not.toThrow(/s3/);
  }
});

test('a quoted empty value is unset, and does not hide the rules in .env', () => {
  const file = tempFile('AUTH_ISSUER=https://id.example.com\nAUTH_AUDIENCE=api\nAUTH_READ_ALL=groups=Desk\n');
  expect(readSettings(loadEnv({ RSA_KEY, AUTH_READ_ALL: '""' }, file)).auth.readAll).toMatchObject([
    { value: 'Desk' },
  ]);
});

test('the METRICS_PORT that Kubernetes sets for a service named metrics is not ours', () => {
  expect(read({ METRICS_PORT: 'tcp://127.0.0.1:80' }).metricsPort).toBeUndefined();
});

test('with nothing set, one message names every setting that is missing', () => {
  expect(() => readSettings({})).toThrow(
    /AUTH_ISSUER: is not set.*AUTH_AUDIENCE: is not set.*RSA_KEY_FILE: is not set/s,
  );
});
