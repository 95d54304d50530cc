import { expect, test } from 'vitest';
import { EXAMPLE_USER_ID } from '../../src/sandbox/directory.js';
import { generateKey, printKeyFile } from '../../src/sandbox/keys.js';
import { CLI, runCommand, startNode } from '../support/command.js';
import { freePort } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import {
  device,
  key,
  oauthSettings,
  reply,
  startScriptedRsa,
  startTestSandbox,
  usualReply,
} from '../support/rsa.js';
import { serve } from '../support/service.js';
import { caFile, startProxy, startTlsSandbox } from '../support/tls.js';

const EMAIL = 'john.doe@example.com';
const stepsOf = (output) =>
  output.match(/^(ok {2}|warn|FAIL) {2}\w+/gm).map((line) => line.replace(/ +/, ' '));
const scripted = async (script) => ({ RSA_KEY: (await startScriptedRsa(script)).keyFile });

test('it reports each step, and --shapes adds shapes that hold nothing personal', async () => {
  const [sandbox, proxy] = await Promise.all([startTlsSandbox(), startProxy()]);
  const env = { ...oauthSettings(sandbox), HTTPS_PROXY: proxy.url, NODE_EXTRA_CA_CERTS: caFile() };
  const { status, output } = await runCommand(['check', EMAIL, '--shapes'], { env });
  expect(status).toBe(0);
  const steps = ['Settings', 'Key', 'Connection', 'Clock', 'Token', 'Lookup', 'Devices', 'Hardware'];
  expect(stepsOf(output)).toEqual(steps.map((step) => `ok ${step}`));
  expect(output).toMatch(/through the proxy.*TLS certificate is trusted/);
  expect(output).toMatch(/^name +text: percent-encoded, text +text, null$/m);
  expect(output).not.toMatch(new RegExp(`john|Pixel|Safari|${EXAMPLE_USER_ID}|202\\d-`, 'i'));
});

test.each([[[]], [[EXAMPLE_USER_ID]], [['no-devices@example.com']], [['--username', 'john.doe']]])(
  'check %j passes with a good key',
  async (args) => {
    const env = { RSA_KEY: (await startTestSandbox({ none: '404' })).keyFile };
    const { status, output } = await runCommand(['check', ...args], { env });
    expect([status, ...stepsOf(output).slice(-2)]).toEqual([0, 'ok Devices', 'ok Hardware']);
  },
);

test.each([
  ['no settings', 'Settings', /RSA_KEY_FILE: is not set/, async () => ({})],
  [
    'a wrong audience',
    'Lookup',
    /Wrong audience/,
    async () => ({ RSA_KEY: printKeyFile(key, `${(await startTestSandbox()).apiUrl}/`) }),
  ],
  [
    'an unknown key or a missing role',
    'Lookup',
    /Help Desk Administrator/,
    async () => ({ RSA_KEY: printKeyFile(await generateKey(), (await startTestSandbox()).apiUrl) }),
  ],
  [
    'a scope that is not granted',
    'Token',
    /scope is missing/,
    async () => oauthSettings(await startTestSandbox({ scopes: [] })),
  ],
  [
    'a scope that is not asked for',
    'Lookup',
    /scope may be missing/,
    async () => ({
      ...oauthSettings(await startTestSandbox()),
      RSA_OAUTH_SCOPE: 'rsa.authenticator.mobile.read',
    }),
  ],
  [
    'a wrong issuer',
    'Token',
    /auth host/,
    async () => {
      const sandbox = await startTestSandbox();
      return oauthSettings({ ...sandbox, issuer: sandbox.apiUrl });
    },
  ],
  ['a web site for a host', 'Lookup', /wrong host/, () => scripted(() => reply(200, '<html>'))],
  [
    'nothing listening',
    'Connection',
    /ECONNREFUSED.*wrong host.*proxy/s,
    async () => ({ RSA_KEY: printKeyFile(key, `http://127.0.0.1:${await freePort()}`) }),
  ],
  [
    'an unknown CA',
    'Connection',
    /NODE_EXTRA_CA_CERTS/,
    async () => ({ RSA_KEY: (await startTlsSandbox()).keyFile }),
  ],
  [
    'a proxy that wants a password',
    'Connection',
    /proxy wants a sign-in/,
    async () => ({
      RSA_KEY: (await startTlsSandbox()).keyFile,
      HTTPS_PROXY: (await startProxy({ refuseWith: 407 })).url,
    }),
  ],
  [
    'a clock that is off',
    'Clock',
    /Skew is [56]\d\d s: this machine is ahead/,
    () => scripted(() => reply(403, {}, { date: new Date(Date.now() - 600_000).toUTCString() })),
  ],
  [
    'a date that cannot be read',
    'Devices',
    /registeredDate cannot be read/,
    () => scripted(({ id }) => reply(200, id ? [device(id, { registeredDate: '1/2/20' })] : { id: 'x' })),
  ],
])('%s fails at %s, with the likely cause', async (_, step, cause, settings) => {
  const { status, output } = await runCommand(['check', EMAIL], { env: await settings() });
  expect([status, stepsOf(output).find((line) => line.startsWith('FAIL'))]).toEqual([1, `FAIL ${step}`]);
  expect(output).toMatch(cause);
});

test('--username looks up a username, even one with an @, and takes the place of the other ways', async () => {
  const { keyFile, calls } = await startScriptedRsa();
  const env = { RSA_KEY: keyFile };
  expect((await runCommand(['check', '--username', 'ana@corp'], { env })).status).toBe(0);
  expect(calls.flatMap((call) => call.lookup ?? [])).toEqual([{ username: 'ana@corp' }]);
  expect(await runCommand(['check', EMAIL, '--username', 'ana'], { env })).toEqual({
    status: 1,
    output: expect.stringContaining('takes one user'),
  });
});

test.each([
  [{ HOST: '::', PORT: '8080' }, /^ok +Sign-in .*redirect URI http:\/\/localhost:8080\/graphql /m],
  [
    { SIGN_IN_ISSUER: `http://127.0.0.1:${await freePort()}` },
    /^warn +Sign-in +Sign-in cannot start: ECONNREFUSED/m,
  ],
  [{ NODE_ENV: 'production' }, /^warn +Sign-in .*GraphiQL is off/m],
])('with a client for sign-in and %j, it says what sign-in needs', async (more, finding) => {
  const [sandbox, issuer] = await Promise.all([startTestSandbox(), startIssuer()]);
  const env = { RSA_KEY: sandbox.keyFile, ...issuer.settings, SIGN_IN_CLIENT_ID: 'desk', ...more };
  expect(await runCommand(['check'], { env })).toEqual({ status: 0, output: expect.stringMatching(finding) });
});

test.each([
  ['https://id.example.com/logout', /^ok +Sign-out .*post-logout redirect URI/m],
  [undefined, /^warn +Sign-out .*has no end_session_endpoint/m],
  ['http://id.example.com/logout', /^warn +Sign-out .*has no end_session_endpoint with an https URL/m],
])('with SIGN_OUT_AT_PROVIDER, it says whether the end_session_endpoint %s will do', async (url, finding) => {
  const [sandbox, issuer, provider] = await Promise.all([startTestSandbox(), startIssuer(), startIssuer()]);
  const endpoints = {
    authorization_endpoint: provider.url,
    token_endpoint: provider.url,
    end_session_endpoint: url,
  };
  provider.fault = (res) => res.end(JSON.stringify({ issuer: provider.url, ...endpoints }));
  const signIn = { SIGN_IN_CLIENT_ID: 'desk', SIGN_IN_ISSUER: provider.url, SIGN_OUT_AT_PROVIDER: 'true' };
  const env = { RSA_KEY: sandbox.keyFile, ...issuer.settings, ...signIn };
  expect(await runCommand(['check'], { env })).toEqual({ status: 0, output: expect.stringMatching(finding) });
});

test('it names the settings that the help desk page lacks', async () => {
  const [sandbox, issuer] = await Promise.all([startTestSandbox(), startIssuer()]);
  const env = { RSA_KEY: sandbox.keyFile, ...issuer.settings };
  const whole = {
    ...env,
    AUTH_READ_DIRECTORY: 'groups=Help Desk',
    AUTH_READ_EVENTS: 'groups=Help Desk',
    SIGN_IN_CLIENT_ID: 'desk',
  };
  const [bare, full] = await Promise.all([env, whole].map((env) => runCommand(['check'], { env })));
  expect(bare.output).toMatch(
    /^ok +Settings .*\n +No AUTH_READ_DIRECTORY .*\n +No AUTH_READ_EVENTS .*\n +No SIGN_IN_CLIENT_ID /m,
  );
  expect(full.output).not.toMatch(/No \w+ is set/);
});

test("it fetches the issuer's keys, and passes with the warnings of serve", async () => {
  const [sandbox, issuer] = await Promise.all([startTestSandbox(), startIssuer()]);
  const env = { RSA_KEY: sandbox.keyFile, ...issuer.settings, CACHE_TTL_SECOND: '1' };
  const { status, output } = await runCommand(['check'], { env });
  expect([status, stepsOf(output).at(-1)]).toEqual([0, 'ok Issuer']);
  expect(output).toMatch(/^warn.*Did you mean CACHE_TTL_SECONDS.*\nwarn.*alone guards reading everyone/m);
  expect(output).toContain(`Found 1 signing key at "${issuer.url}/keys"`);
});

test.each([
  [
    'a slash too many',
    ({ url }) => ({ AUTH_ISSUER: `${url}/` }),
    /not exactly AUTH_ISSUER.*It names "http:[^"]*\d"/s,
  ],
  [
    'nothing listening',
    async () => ({ AUTH_ISSUER: `http://127.0.0.1:${await freePort()}` }),
    /openid-configuration": ECONNREFUSED.*Check AUTH_ISSUER/s,
  ],
  [
    'no key set',
    ({ url }) => ({ AUTH_JWKS_URL: `${url}/other` }),
    /not a JSON Web Key Set.*Check AUTH_JWKS_URL/s,
  ],
  [
    'only an encryption key and a secret',
    (issuer) => {
      issuer.keys = [{ jwk: { ...issuer.keys[0].jwk, use: 'enc' } }, { jwk: { kty: 'oct', k: 'AA' } }];
    },
    /no public key that can verify/,
  ],
])('an issuer with %s fails that step alone', async (_, change, cause) => {
  const [sandbox, issuer] = await Promise.all([startTestSandbox(), startIssuer()]);
  const env = { RSA_KEY: sandbox.keyFile, ...issuer.settings, ...(await change(issuer)) };
  const { status, output } = await runCommand(['check'], { env });
  expect([status, stepsOf(output).filter((step) => step.startsWith('FAIL'))]).toEqual([1, ['FAIL Issuer']]);
  expect(output).toMatch(cause);
});

test.each([
  [['check'], 0],
  [['check', 'nobody@example.com'], 1],
  [['schema'], 0],
  [['--help'], 0],
])('%j ends quietly when its output is closed, with its usual status', async (args, status) => {
  const env = { RSA_KEY: (await startTestSandbox()).keyFile };
  const { child, exited } = startNode([CLI, ...args], { env });
  child.stdout.destroy();
  expect(await exited).toEqual({ status, output: '' });
});

const TOKEN = {
  tokenSerialNumber: '000123456789',
  name: 'Ana',
  pinSet: true,
  expiryDate: '2031-01-02T00:00:00Z',
};
const notFound = (description) => reply(404, { code: '404 NOT_FOUND', description });

test.each([
  [
    'tokens in two lists',
    reply(200, { sidTokens: [TOKEN], fidoTokens: [{ ...TOKEN, tokenSerialNumber: '7' }] }),
    'ok',
    /Read 2 hardware tokens.*sidTokens\[\]\.pinSet +a boolean.*fidoTokens\[\]\.tokenSerialNumber +text/s,
  ],
  ['a 404 for none', notFound('No devices found'), 'ok', /has no hardware tokens/],
  ['a 404 of a gateway', reply(404, {}), 'warn', /may lack version 2/],
  ['a refusal', reply(403), 'warn', /The answer was 403/],
  [
    'another shape',
    reply(200, { 'ana@example.com': [{ serial: '123456789' }] }),
    'warn',
    /\(other\)\[\]\.serial +text/,
  ],
  [
    'a date that cannot be read',
    reply(200, { sidTokens: [{ ...TOKEN, expiryDate: '1/2/31' }] }),
    'warn',
    /expiryDate cannot be read/,
  ],
])(
  'the hardware token call is reported, and the check passes, with %s',
  async (_, answer, outcome, finding) => {
    const env = await scripted((call) => (call.url.includes('/v2/') ? answer : usualReply(call)));
    const { status, output } = await runCommand(['check', EMAIL, '--shapes'], { env });
    expect([status, stepsOf(output).at(-1)]).toEqual([0, `${outcome} Hardware`]);
    expect(output).toMatch(finding);
    expect(output).not.toMatch(/123456789|\bana\b|2031-/i);
  },
);

async function guarded(rsa, more) {
  const rules = { AUTH_READ_ALL: 'groups=Help Desk', AUTH_READ_DIRECTORY: 'groups=Help Desk' };
  return { RSA_KEY: rsa.keyFile, ...(await startIssuer()).settings, ...rules, ...more };
}

test('a good set-up takes at most 24 lines, and the last is the verdict', async () => {
  const env = await guarded(await startTestSandbox(), { SIGN_IN_CLIENT_ID: 'desk' });
  const { status, output } = await runCommand(['check', EMAIL], { env });
  const lines = output.trimEnd().split('\n');
  expect([status, lines.at(-1)]).toEqual([0, 'The check passed.']);
  expect(lines.length).toBeLessThanOrEqual(24);
  expect(stepsOf(output)).toEqual(expect.arrayContaining(['ok Account', 'ok Search']));
});

test('the shapes of an account and a search hold nothing personal', async () => {
  const env = await guarded(await startTestSandbox());
  const { output } = await runCommand(['check', EMAIL, '--shapes'], { env });
  expect(output).toMatch(/^lookup: 200.*^isSmsLocked +a boolean.*^search: 200.*^userStatus +text/ms);
  expect(output).not.toMatch(/john|doe\b|555|differs/i);
});

test('with AUTH_READ_EVENTS it tries the events, and prints their shape with nothing personal', async () => {
  const env = await guarded(await startTestSandbox(), { AUTH_READ_EVENTS: 'groups=Help Desk' });
  const { status, output } = await runCommand(['check', EMAIL], { env });
  expect([status, output]).toEqual([0, expect.stringMatching(/^ok +Events +Read 15 sign-in events/m)]);
  expect(output).toMatch(/^events: 200.*^eventLogDate +a date: 9999-.*^sourceIPAddress +text$/ms);
  expect(output).not.toMatch(/john|203\.0|private-|Webmail|differs/i);
});

test('a 403 for the events names their scope, and is only a warning', async () => {
  const rsa = await startScriptedRsa((call) => (call.isEvents ? reply(403) : usualReply(call)));
  const { status, output } = await runCommand(['check', EMAIL], {
    env: { RSA_KEY: rsa.keyFile, AUTH_READ_EVENTS: 'a=b' },
  });
  expect([status, output]).toEqual([
    0,
    expect.stringMatching(/^warn +Events +The answer was 403.*rsa\.audit\.user/m),
  ]);
});

test('only the shape that differs is printed, before the verdict', async () => {
  const sent = (call) =>
    call.url.includes('/v1/users/x/') ? reply(200, [device('x', { name: 7 })]) : undefined;
  const found = { id: 'x', emailAddress: EMAIL, principalUsername: 'john' };
  const env = await scripted((call) => sent(call) ?? reply(200, call.lookup ? found : { sidTokens: [] }));
  const { output } = await runCommand(['check', EMAIL], { env });
  expect(output.match(/^\S+: 200/gm)).toEqual(['devices: 200']);
  expect(output).toMatch(/^name +a number +text, null +<- differs$.*\nThe check .*\n$/ms);
});

test.each([
  ['a refusal', reply(403)],
  ['a 404', notFound('No users found')],
  ['an answer in no known shape', reply(200, { users: 'none' })],
])('a search that gets %s fails the check', async (_, answer) => {
  const rsa = await startScriptedRsa((call) => (call.url.includes('/search') ? answer : usualReply(call)));
  const { status, output } = await runCommand(['check'], { env: await guarded(rsa) });
  expect([status, output.trimEnd().split('\n').at(-1)]).toEqual([1, 'The check failed at: Search.']);
});

test.each([
  [{}, 1, 'FAIL Lookup'],
  [{ FEDERATION_KEY: 'email:email' }, 1, 'FAIL Lookup'],
  [{ FEDERATION_KEY: 'rsaId:id' }, 0, 'warn Lookup'],
])('with %j, a credential that may not look users up exits with %i', async (more, status, step) => {
  const env = { ...(await scripted((call) => (call.lookup ? reply(403) : usualReply(call)))), ...more };
  const result = await runCommand(['check'], { env });
  expect([result.status, ...stepsOf(result.output).slice(-3)]).toEqual([
    status,
    step,
    'ok Devices',
    'ok Hardware',
  ]);
});

test('each call is tried, whatever came of the one before', async () => {
  const env = await scripted((call) => (call.url.includes('/v1/') ? reply(404, '<html>') : usualReply(call)));
  const { output } = await runCommand(['check', EXAMPLE_USER_ID], { env });
  expect(stepsOf(output).slice(-3)).toEqual(['FAIL Lookup', 'FAIL Devices', 'ok Hardware']);
});

test('an OAuth client that RSA does not know is told to publish its changes', async () => {
  const env = { ...oauthSettings(await startTestSandbox()), RSA_OAUTH_CLIENT_ID: 'new' };
  expect((await runCommand(['check'], { env })).output).toMatch(/FAIL +Token.*"Publish Changes"/s);
});

test('a 403 names each known cause, once', async () => {
  const { output } = await runCommand(['check'], { env: await scripted(() => reply(403)) });
  for (const cause of ['"Allow Admin API Key" licence', 'network zones', 'generic host', 'Access ID'])
    expect(output.split(cause)).toHaveLength(2);
});

test.each([
  [{ use: null, key_ops: null, alg: null }, true],
  [{ key_ops: ['sign', 'verify'] }, true],
  [{ key_ops: ['encrypt'] }, false],
  [{ key_ops: 'verify' }, true],
  [{ use: 'enc' }, false],
])('check and serve agree about a published key with %j', async (members, works) => {
  const [sandbox, issuer] = await Promise.all([startTestSandbox(), startIssuer()]);
  const caller = await issuer.as();
  issuer.keys = issuer.keys.map((one) => ({ ...one, jwk: { ...one.jwk, ...members } }));
  const env = { RSA_KEY: sandbox.keyFile, ...issuer.settings };
  const { errors } = await (await serve(env)).user(EXAMPLE_USER_ID, caller);
  const { status } = await runCommand(['check'], { env });
  expect([status === 0, errors === undefined]).toEqual([works, works]);
});
