import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { createGate, device, inTurn, reply, startTestSandbox, usualReply } from '../support/rsa.js';
import { manyIds, serve, serveScripted } from '../support/service.js';

const NO_CACHE = { headers: { 'cache-control': 'no-cache' } };
const BY_EMAIL = '{ userByEmail(email: "ana@example.com") { authenticators { id } } }';
const SHARED = 'cache_requests_total{cache="devices",result="shared"}';

async function serveGated(env) {
  const gate = createGate();
  const service = await serveScripted(async () => {
    const answer = reply(200, [device(`call-${service.calls.length}`)]);
    await gate.opened;
    return answer;
  }, env);
  return { ...service, gate };
}

test('51 callers who ask about one user at once make one call, even with no cache', async () => {
  const { user, calls, gate, metric } = await serveGated({ CACHE_TTL_SECONDS: '0' });
  const results = Promise.all(manyIds(51).map(() => user('ana')));
  await expect.poll(() => metric(SHARED)).toBe(50);
  gate.open();
  for (const { data } of await results) expect(data.user.authenticators).toHaveLength(1);
  expect(calls).toHaveLength(1);
});

test('a shared call survives its first caller', async () => {
  const { user, calls, gate, metric } = await serveGated();
  const leaving = new AbortController();
  const first = user('ana', { signal: leaving.signal }).catch(() => 'left');
  await expect.poll(() => calls.length).toBe(1);
  const second = user('ana');
  await expect.poll(() => metric(SHARED)).toBe(1);
  leaving.abort();
  await expect.poll(() => metric('requests_total{status="abandoned"}')).toBe(1);
  gate.open();
  expect([await first, (await second).data.user.authenticators.length, calls.length]).toEqual(['left', 1, 1]);
});

test('a caller who disconnects spends no more calls', async () => {
  const { user, users, calls, gate, metric } = await serveGated({ RSA_MAX_CONCURRENCY: '2' });
  const leaving = new AbortController();
  users(manyIds(100), { signal: leaving.signal }).catch(() => {});
  await expect.poll(() => metric('queue_length')).toBe(98);
  leaving.abort();
  await expect.poll(() => metric('queue_length')).toBe(0);
  gate.open();
  await user('ana');
  expect(calls.map((call) => call.id).sort()).toEqual(['ana', 'u0', 'u1']);
});

test.each([
  [{}, ['lookup', 'list']],
  [{ CACHE_TTL_SECONDS: '0' }, ['lookup', 'list', 'lookup', 'list']],
  [{ LOOKUP_TTL_SECONDS: '0' }, ['lookup', 'list', 'lookup']],
])('with %j, asking twice calls %j', async (env, made) => {
  const { query, calls } = await serveScripted(undefined, env);
  expect(await query(BY_EMAIL)).toEqual(await query(BY_EMAIL));
  expect(calls.map((call) => (call.lookup ? 'lookup' : 'list'))).toEqual(made);
});

test.each([reply(404), reply(400), reply(200, '<html>')])('a failure is never kept: %j', async (failure) => {
  const { user } = await serveScripted(inTurn(failure));
  expect((await user('ana')).errors).toHaveLength(1);
  expect((await user('ana')).errors).toBeUndefined();
});

test('no-cache fetches the lookup and the list again', async () => {
  const { query, calls } = await serveScripted();
  await query(BY_EMAIL);
  await query(BY_EMAIL, NO_CACHE);
  expect(calls).toHaveLength(4);
});

test('no-cache does not join a call that was sent before it arrived', async () => {
  const { user, calls, gate } = await serveGated();
  const earlier = user('ana');
  await expect.poll(() => calls.length).toBe(1);
  const fresh = user('ana', NO_CACHE);
  await expect.poll(() => calls.length).toBe(2);
  gate.open();
  const ids = (await Promise.all([earlier, fresh])).map(({ data }) => data.user.authenticators[0].id);
  expect(ids).toEqual(['device-of-call-1', 'device-of-call-2']);
});

test('when no-cache finds a user gone, the old list is not served again', async () => {
  const { user } = await serveScripted(inTurn(usualReply({ id: 'ana' }), reply(404), reply(404)));
  await user('ana');
  await user('ana', NO_CACHE);
  expect(codes(await user('ana'))).toEqual(['NOT_FOUND']);
});

test('under a quota that it was not told of, every user is answered and the rate is measured', async () => {
  const sandbox = await startTestSandbox({ quota: 20 });
  const { query, metric } = await serve({ RSA_KEY: sandbox.keyFile, RSA_TIMEOUT_MS: '25000' });
  const fields = manyIds(45).map((id) => `${id}: user(id: "${id}") { authenticators { id } }`);
  // None of these exists, so NOT_FOUND is RSA's own answer.
  expect(codes(await query(`{ ${fields.join(' ')} }`))).toEqual(Array(45).fill('NOT_FOUND'));
  expect(await metric('rate_limit_rps')).toBeGreaterThan(0);
});

test('under a tight quota, lookups are followed by their lists rather than by more lookups', async () => {
  const { query, calls } = await serveScripted(undefined, { RSA_MAX_CONCURRENCY: '1' });
  const fields = manyIds(10).map(
    (name) => `${name}: userByUsername(username: "${name}") { authenticators { id } }`,
  );
  await query(`{ ${fields.join(' ')} }`);
  expect(calls.slice(0, 4).filter((call) => call.id)).not.toHaveLength(0);
});
