import { expect, test } from 'vitest';
import { readSettings } from '../../src/settings/index.js';
import { SETTING_NAMES } from '../../src/settings/names.js';
import { findNearMisses } from '../../src/settings/near-misses.js';
import { startCommand } from '../support/command.js';
import { startIssuer } from '../support/issuer.js';
import { startScriptedRsa } from '../support/rsa.js';

test.each([
  ['CACHE_TTL_SECOND', 'CACHE_TTL_SECONDS'],
  ['CACHE_TTL', 'CACHE_TTL_SECONDS'],
  ['RSA_TIMEOUT_SECONDS', 'RSA_TIMEOUT_MS'],
  ['AUTH_AUDIANCE', 'AUTH_AUDIENCE'],
  ['AUTH_ISSURE', 'AUTH_ISSUER'],
  ['AUTH_ISSUER_URL', 'AUTH_ISSUER'],
  ['auth_read_all', 'AUTH_READ_ALL'],
  ['AUTH-READ-ALL', 'AUTH_READ_ALL'],
  ['AUTH_READALL', 'AUTH_READ_ALL'],
  ['RSA_KEY_PATH', 'RSA_KEY_FILE'],
  ['REDIS_URI', 'REDIS_URL'],
  ['CORS_ORIGIN', 'CORS_ORIGINS'],
  ['GRAPHQL_CLIENT_ID', 'SIGN_IN_CLIENT_ID'],
  ['METRIC_PORT', 'METRICS_PORT'],
  ['PROT', 'PORT'],
])('%s is taken for %s', (given, meant) => {
  expect(findNearMisses({ [given]: 'secret' })).toEqual([
    `${given} is not a setting, and is ignored. Did you mean ${meant}?`,
  ]);
});

test("our own settings and other programs' variables get no warning", () => {
  const others =
    `HOSTNAME HOME HOSTS HOST_PATH PATH PWD SORT PORTS POST OAUTH AUTHOR AUTH_TOKEN AUTH_SECRET AUTH_URL
    AUTH_USER AUTH0_AUDIENCE OAUTH_ISSUER OAUTH2_AUDIENCE NODE_OPTIONS NODE_PATH NODE_EXE NODE_VERSION REDIS_HOST
    REDIS_PORT REDIS_TLS HTTP_PROXY http_proxy https_proxy no_proxy FTP_PROXY GOPROXY LOG_FILE OTEL_LOG_LEVEL
    npm_config_loglevel RSA_PRIVATE_KEY METRICS_HOST METRICS_PATH METRICS_SERVICE_HOST METRICS_SERVICE_PORT
    AUTH_SERVICE_HOST AUTH_PORT SSL_KEY_FILE SSH_KEY_FILE SA_KEY RSA_KEY_SIZE RPC_TIMEOUT_MS GO_PROXY
    KUBERNETES_PORT`.split(/\s+/);
  const env = Object.fromEntries([...SETTING_NAMES, ...others].map((name) => [name, '1']));
  expect(findNearMisses({ ...env, METRIC_PORT: 'tcp://10.0.0.1:80' })).toEqual([]);
});

test('a misspelt setting that is required gets its hint when the start stops', () => {
  expect(() => readSettings({ AUTH_ISSUER: 'https://id.example.com', AUTH_AUDIANCE: 'api' })).toThrow(
    /AUTH_AUDIENCE: is not set.*AUTH_AUDIANCE is not a setting.*Did you mean AUTH_AUDIENCE\?/s,
  );
});

test('serve warns of a near miss, and of a scope that alone guards everyone, and starts', async () => {
  const [rsa, issuer] = await Promise.all([startScriptedRsa(), startIssuer()]);
  const env = { RSA_KEY: rsa.keyFile, ...issuer.settings, AUTH_READ_AL: 'groups=secret' };
  const { url, printed, output } = await startCommand('serve', { env });
  await printed(/"warn".*Did you mean AUTH_READ_ALL\?/);
  await printed(/"warn".*alone guards reading everyone/);
  expect((await fetch(new URL('/healthz', url))).status).toBe(200);
  expect(output()).not.toContain('secret');
});
