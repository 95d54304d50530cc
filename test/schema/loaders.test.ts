import { expect, test } from 'vitest';
import { createGate, reply, usualReply } from '../support/rsa.js';
import { manyIds, serveScripted } from '../support/service.js';

// With no cache, only the request's own loaders can save a call.
const UNCACHED = { CACHE_TTL_SECONDS: '0' };

test("one user's failure touches no other", async () => {
  const { users } = await serveScripted((call) =>
    call.id === 'ana' ? usualReply(call) : reply(Number(call.id)),
  );
  const { data, errors } = await users(['404', 'ana', '500']);
  expect(data.users.map((user) => user.authenticators)).toEqual([null, [{ id: 'device-of-ana' }], null]);
  expect(errors).toMatchObject([
    { path: ['users', 0, 'authenticators'], extensions: { code: 'NOT_FOUND' } },
    { path: ['users', 2, 'authenticators'], extensions: { code: 'UPSTREAM_ERROR' } },
  ]);
});

test('a user who is asked for in several ways costs one call, and comes back in the order asked', async () => {
  const { query, calls } = await serveScripted(undefined, UNCACHED);
  const { data } = await query(`{
    a: user(id: "id-ana") { authenticators { id } }
    b: userByEmail(email: "ana@example.com") { authenticators { id } }
    c: userByEmail(email: " ana@example.com\\n") { id }
    users(ids: ["id-ana", "ben", "id-ana"]) { authenticators { id } }
  }`);
  const firstIds = [data.a, data.b, ...data.users].map((user) => user.authenticators[0].id.slice(-3));
  expect(firstIds).toEqual(['ana', 'ana', 'ana', 'ben', 'ana']);
  expect(calls.map((call) => call.id ?? call.body).sort()).toEqual([
    'ben',
    'id-ana',
    '{"email":"ana@example.com"}',
  ]);
});

test('includeBrowsers absent, null and true share a call, and false has its own', async () => {
  const { query, calls } = await serveScripted(undefined, UNCACHED);
  await query(`{ user(id: "ana") {
    a: authenticators { id }
    b: authenticators(includeBrowsers: null) { id }
    c: authenticators(includeBrowsers: true) { id }
    d: authenticators(includeBrowsers: false) { id }
  } }`);
  expect(calls.map((call) => call.url.split('=')[1]).sort()).toEqual(['false', 'true']);
});

test('user and users make no call by themselves', async () => {
  const { query, calls } = await serveScripted();
  const { data } = await query('{ user(id: "ana") { id } users(ids: []) { id } }');
  expect([data, calls]).toEqual([{ user: { id: 'ana' }, users: [] }, []]);
});

test('calls run side by side up to RSA_MAX_CONCURRENCY, over all requests', async () => {
  const gate = createGate();
  const script = (call) => gate.opened.then(() => usualReply(call));
  const { users, calls, metric } = await serveScripted(script, { RSA_MAX_CONCURRENCY: '5' });
  const results = Promise.all([users(manyIds(10, 'a')), users(manyIds(10, 'b'))]);
  await expect.poll(async () => [calls.length, await metric('queue_length')]).toEqual([5, 15]);
  gate.open();
  for (const result of await results) expect(result.errors).toBeUndefined();
  expect(new Set(calls.map((call) => call.socket)).size).toBe(5);
});
