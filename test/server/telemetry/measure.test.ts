import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { runCommand, startCommand } from '../../support/command.js';
import { ask, codes, freePort, postQuery } from '../../support/http.js';
import { bearer, newSigningKey, startIssuer } from '../../support/issuer.js';
import { key, oauthSettings, reply, startScriptedRsa, usualReply } from '../../support/rsa.js';
import { MANY_USERS, ONE_USER, serveScripted } from '../../support/service.js';

const WITH_SDK = ['--import', new URL('../../support/tracing.js', import.meta.url).href];
const jsonLines = (output) =>
  output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('each request has one audit line: who read, or was refused, which users', async () => {
  const issuer = await startIssuer();
  const script = (call) =>
    call.id === 'gone'
      ? reply(404, { code: '404 NOT_FOUND', description: 'User gone not found' })
      : usualReply(call);
  const { users, logs } = await serveScripted(script, issuer.settings);
  const { errors } = await users(['ana', 'gone', 'ana'], await issuer.as());
  await users(
    ['id-ana', 'ben'],
    await issuer.as({ sub: 'ana', scope: 'authenticators:read:self', email: 'ana@example.com' }),
  );
  await users(['line\nbreak']);

  expect(logs).toMatchObject([
    {
      msg: 'audit',
      requestId: errors[0].extensions.requestId,
      caller: 'desk-1',
      read: ['ana'],
      refused: [],
      failed: ['gone'],
    },
    { msg: 'audit', caller: 'ana', read: ['id-ana'], refused: ['ben'], codes: ['FORBIDDEN'] },
    { msg: 'audit', caller: 'anonymous', read: [], refused: ['line\nbreak'] },
  ]);
});

test('a list from the cache is audited like any other', async () => {
  const { users, logs, rsa } = await serveScripted();
  await users(['ana']);
  await users(['ana']);
  expect(rsa.calls).toHaveLength(1);
  expect(logs.map(({ read }) => read)).toEqual([['ana'], ['ana']]);
});

test('every kind of error has the id of its own request', async () => {
  const { url } = await serveScripted();
  for (const query of ['{', '{ nothing }', '{ nothing }', ONE_USER, '{ me { id } }', undefined]) {
    const response = await postQuery(url, query);
    expect((await response.json()).errors[0].extensions.requestId).toBe(response.headers.get('x-request-id'));
  }
});

test("a gateway's request id is kept, if it is plain", async () => {
  const { query } = await serveScripted();
  const idFor = async (given) =>
    (await query('{', { headers: { 'x-request-id': given } })).errors[0].extensions.requestId;
  expect(await idFor('gateway-7')).toBe('gateway-7');
  expect(await idFor('<b>')).toMatch(/^[\da-f-]{36}$/);
});

test('metrics count requests, calls and cache hits, under labels that no caller chooses', async () => {
  const { user, query, metric, metrics } = await serveScripted((call) =>
    call.id === 'ana' ? usualReply(call) : reply(418),
  );
  for (const id of ['ana', 'ana', 'ben']) await user(id);
  await query('query Chosen { chosen: __typename }');
  await expect.poll(() => metric('requests_total{status="200"}')).toBe(4);
  for (const name of [
    'rsa_calls_total{call="devices",status="200"}',
    'rsa_calls_total{call="devices",status="other"}',
    'cache_requests_total{cache="devices",result="hit"}',
    'request_errors_total{code="UPSTREAM_BAD_RESPONSE"}',
  ]) {
    expect(await metric(name), name).toBe(1);
  }
  expect(await metric('rsa_call_duration_seconds_count{call="devices"}')).toBe(2);
  expect(await metrics()).not.toMatch(/"(ana|ben|chosen)"/i);
});

test("spans continue the caller's trace, with each call to RSA under its request", async () => {
  const rsa = await startScriptedRsa();
  const env = { RSA_KEY: rsa.keyFile, AUTH: 'none' };
  const { url, printed, output } = await startCommand('serve', { env, nodeArgs: WITH_SDK });
  const [traceId, parent] = ['ab'.repeat(16), 'cd'.repeat(8)];
  const headers = { traceparent: `00-${traceId}-${parent}-01` };
  await ask(url, '{ userByUsername(username: "ana") { authenticators { id } } }', { headers });
  await printed(/"span":"graphql".*\n/);

  const spans = jsonLines(output()).filter((line) => line.span);
  expect(spans).toMatchObject([
    { span: 'rsa lookup', traceId, parent: spans[2].spanId },
    {
      span: 'rsa devices',
      traceId,
      parent: spans[2].spanId,
      attributes: { 'http.response.status_code': 200 },
    },
    { span: 'graphql', traceId, parent },
  ]);
});

/** Every way for a call to fail, each quoting the secrets that the call carried. The 429 comes last: it stops all. */
const FAULTS = {
  ...Object.fromEntries(
    [400, 401, 403, 404, 418, 500, 503].map((status) => [status, (echo) => reply(status, { message: echo })]),
  ),
  page: (echo) => reply(200, `<html>${echo}`),
  json: (echo) => reply(200, [{ echo }]),
  date: (echo) => reply(200, [{ id: 'd', registeredDate: echo }]),
  gzip: (echo) => reply(200, echo, { 'content-encoding': 'gzip' }),
  redirect: (echo) => reply(302, '', { location: `/${encodeURIComponent(echo)}` }),
  garbage: (echo, { socket }) => void socket.end(echo),
  reset: (_, { socket }) => void socket.resetAndDestroy(),
  hang: () => undefined,
  429: (echo) => reply(429, { message: echo }, { 'retry-after': '3600' }),
};

test.each(['an API key', 'OAuth'])(
  'with %s, no key or token reaches a log, metric, span or error',
  async (mode) => {
    const secrets = new Set([randomUUID()]);
    const [password] = secrets;
    let tokenFault: string | undefined;
    const rsa = await startScriptedRsa((call) => {
      const echo = call.token ?? new URLSearchParams(call.body).get('client_assertion');
      if (!echo) return reply(403);
      secrets.add(echo);
      if (call.token || tokenFault) return FAULTS[call.id ?? tokenFault ?? 400](echo, call);
      return reply(200, { access_token: randomUUID(), expires_in: 3600 });
    });
    const issuer = await startIssuer();
    const oauthKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
    const env = {
      ...(mode === 'OAuth'
        ? oauthSettings({ issuer: rsa.origin, apiUrl: rsa.origin }, oauthKey)
        : { RSA_KEY: rsa.keyFile }),
      ...issuer.settings,
      REDIS_URL: `redis://:${password}@127.0.0.1:${await freePort()}`,
      RSA_TIMEOUT_MS: '1000',
      LOG_LEVEL: 'trace',
    };
    const { url, output, child, exited } = await startCommand('serve', { env, nodeArgs: WITH_SDK });

    const seen = [];
    async function askWith(signed, ids, query = MANY_USERS.replace('{ id }', '{ registeredDate }')) {
      const token = await signed;
      secrets.add(token);
      seen.push(await ask(url, query, { ...bearer(token), variables: { ids } }));
    }
    issuer.fault = (res) => res.destroy();
    await askWith(issuer.sign(), ['400']);
    issuer.fault = undefined;
    for (const token of [
      issuer.sign({ exp: 1 }),
      issuer.sign({ scope: '' }),
      issuer.sign({}, newSigningKey()),
      randomUUID(),
    ]) {
      await askWith(token, ['400']);
    }
    await askWith(issuer.sign(), [], '{');
    if (mode === 'OAuth') {
      for (tokenFault of ['500', 'page', 'reset', 'garbage', '400']) await askWith(issuer.sign(), ['400']);
      seen.push(await runCommand(['check', '403'], { env }));
      tokenFault = undefined;
      await expect
        .poll(() => askWith(issuer.sign(), ['404']).then(() => codes(seen.at(-1))))
        .toEqual(['NOT_FOUND']);
    }
    await askWith(
      issuer.sign(),
      Object.keys(FAULTS).filter((name) => name !== '429'),
    );
    await askWith(issuer.sign(), ['429']);
    for (const id of ['403', 'page', 'date']) seen.push(await runCommand(['check', id], { env }));
    seen.push(await (await fetch(url.replace('graphql', 'metrics'))).text());
    child.kill();
    await exited;

    expect(new Set(seen.flatMap(codes)).size).toBe(12);
    expect(jsonLines(output()).some((line) => line.span === 'rsa devices')).toBe(true);
    const everything = JSON.stringify(seen) + output();
    const keyParts = [
      key.export({ type: 'pkcs1', format: 'pem' }).split('\n')[10],
      oauthKey.export({ format: 'jwk' }).d,
    ];
    const leaked = [...secrets, ...keyParts].filter((secret) => everything.includes(secret.slice(-20)));
    expect(leaked.length).toBe(0);
  },
  60_000,
);
