import { expect, test } from 'vitest';
import { startCommand } from '../../support/command.js';
import { codes, postQuery } from '../../support/http.js';
import { startIssuer } from '../../support/issuer.js';
import { reply, startScriptedRsa, usualReply } from '../../support/rsa.js';
import { MANY_USERS, manyIds, serveScripted } from '../../support/service.js';

const longIds = (count, filler = 'x') => manyIds(count).map((id) => id.padEnd(250, filler));

test.each([
  ['no token', () => undefined, 'refused'],
  [
    'only its own user, whose lookup fails',
    (issuer) => issuer.as({ scope: 'authenticators:read:self', email: 'a@b' }),
    'failed',
  ],
])('a caller with %s writes a short line, with a count for the rest', async (_, options, list) => {
  const issuer = await startIssuer();
  const { users, logs } = await serveScripted(() => reply(400), issuer.settings);
  for (const ids of [longIds(3000), longIds(600, '\u0001'), longIds(600, '漢')]) {
    await users(ids, await options(issuer));
    const line = logs.at(-1);
    expect(Buffer.byteLength(JSON.stringify(line))).toBeLessThan(4000);
    expect(line[list].length + line[`${list}Omitted`]).toBe(ids.length);
  }
});

test.each([
  [
    { email: 'ana@example.com', name: 'Ana', azp: 'desk' },
    { caller: 'desk-1', person: 'ana@example.com', client: 'desk' },
  ],
  [{ login: 'ana', email: 'other@example.com' }, { person: 'ana' }],
  [
    { upn: 'ana@example.com', appid: 'desk', scope: 'other' },
    { person: 'ana@example.com', client: 'desk', codes: ['FORBIDDEN'] },
  ],
  [{ email: 'boss@example.com', email_verified: false, preferred_username: 'ana' }, { person: 'ana' }],
  [{ email: 'boss@example.com', xms_edov: 'False' }, { person: null }],
  [
    { sub: '', client_id: 'sync' },
    { caller: 'sync', person: null, client: 'sync' },
  ],
  [
    { sub: '', common_name: 'sync.access' },
    { caller: 'unnamed', client: 'sync.access' },
  ],
  [
    { email: 'ana@example.com', azp: 'desk', exp: 1_000_000_000 },
    { caller: 'anonymous', person: null, client: null },
  ],
])('a token with %j is audited as %j', async (claims, line) => {
  const issuer = await startIssuer();
  const { user, logs } = await serveScripted(undefined, {
    ...issuer.settings,
    AUTH_SELF_CLAIM: 'login:username',
  });
  await user('ben', await issuer.as(claims));
  expect(logs[0]).toMatchObject(line);
});

test('what was read is listed whole', async () => {
  const { users, logs } = await serveScripted();
  await users(longIds(100));
  expect(logs[0].read.sort()).toEqual(longIds(100).sort());
});

test('the line names the users whose events were given, and has no such field when there are none', async () => {
  const script = (call) => (call.isEvents && call.id === 'ben' ? reply(400) : usualReply(call));
  const { query, user, logs } = await serveScripted(script);
  await query('{ users(ids: ["ana", "ben"]) { authenticators { id } rsaEvents { code } } }');
  expect(logs.at(-1)).toMatchObject({ readEvents: ['ana'], failed: ['ben'] });
  await user('ana');
  expect(logs.at(-1).read).toEqual(['ana']);
  expect(logs.at(-1)).not.toHaveProperty('readEvents');
});

/** The built service, whose log is no longer read, asked until it refuses. */
async function stall() {
  const rsa = await startScriptedRsa(() => reply(200, []));
  const env = { RSA_KEY: rsa.keyFile, AUTH: 'none', CACHE_TTL_SECONDS: '600' };
  const service = await startCommand('serve', { env });
  const ids = longIds(500);
  const answered = [];
  async function read() {
    const response = await postQuery(service.url, MANY_USERS.replace('{ id auth', '{ auth'), {
      variables: { ids },
    });
    if (response.ok) answered.push(response.headers.get('x-request-id'));
    return { status: response.status, result: await response.json() };
  }
  service.child.stdout.pause();
  let last = await read();
  while (last.status === 200 && answered.length < 200) last = await read();
  const withoutLine = () => answered.filter((id) => !service.output().includes(`"requestId":"${id}"`));
  return { ...service, read, last, withoutLine };
}

test('while its log is not read the service refuses to read, and recovers with every line', async () => {
  const { child, read, last, withoutLine } = await stall();
  expect(last).toMatchObject({
    status: 503,
    result: { errors: [{ extensions: { code: 'AUDIT_UNAVAILABLE', retryable: true } }] },
  });
  child.stdout.resume();
  await expect.poll(async () => (await read()).status).toBe(200);
  await expect.poll(withoutLine, { interval: 200 }).toEqual([]);
});

test('SIGTERM still stops it, and the lines that wait go to standard error', async () => {
  const { child, exited, withoutLine } = await stall();
  child.kill('SIGTERM');
  await expect.poll(() => child.exitCode).toBe(0);
  child.stdout.resume();
  await exited;
  expect(withoutLine()).toEqual([]);
});

test('when the reader of the log has gone, nothing more is read', async () => {
  const env = { RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none' };
  const { child, url } = await startCommand('serve', { env });
  child.stdout.destroy();
  const ask = async () => codes(await (await postQuery(url, '{ __typename }')).json());
  await expect.poll(ask).toEqual(['AUDIT_UNAVAILABLE']);
});
