import { pino } from 'pino';
import { expect, test } from 'vitest';
import { createAllowances } from '../../src/rsa/allowance.js';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { reply, startTestSandbox } from '../support/rsa.js';
import { serve, serveScripted } from '../support/service.js';
import { clock, useVirtualTime } from '../support/simulation.js';

const ME = '{ me { authenticators { id } } }';
const self = (email, sub) => ({ scope: 'authenticators:read:self', email, sub });
const fresh = ({ headers }) => ({ headers: { ...headers, 'cache-control': 'no-cache' } });

test('of 100 fresh queries by one employee, only their own are refused, and the log says so once', async () => {
  const [issuer, sandbox] = await Promise.all([
    startIssuer(),
    startTestSandbox({ quota: 300, quotaWindowMs: 60_000 }),
  ]);
  const { query, logs } = await serve({
    RSA_KEY: sandbox.keyFile,
    ...issuer.settings,
    CACHE_TTL_SECONDS: '600',
  });
  // No token has a `sub`, so all share one `caller`.
  const spellings = await Promise.all(
    ['john.doe@example.com', 'John.Doe@example.com'].map((it) => issuer.as(self(it))),
  );
  const results = [];
  for (let n = 0; n < 100; n++) results.push(await query(ME, fresh(spellings[n % 2])));

  expect(results.flatMap(codes)).toEqual(Array(70).fill('RATE_LIMITED'));
  expect(results.at(-1).errors[0].extensions.retryAfterSeconds).toSatisfy((wait) => wait > 0 && wait <= 60);
  expect(sandbox.calls).toHaveLength(60);
  expect(codes(await query(ME, spellings[1])), 'from the cache').toEqual([]);
  for (const other of [self('markup@example.com'), { email: 'john.doe@example.com' }])
    expect(codes(await query(ME, fresh(await issuer.as(other))))).toEqual([]);
  expect(logs.filter(({ level }) => level === 40)).toMatchObject([
    { person: 'john.doe@example.com', limit: 60 },
  ]);
});

test.each([
  ['0', 140],
  ['3', 3],
])('with MAX_SELF_CALLS_PER_MINUTE=%s, 70 tokens of one person cause %i calls', async (limit, count) => {
  const issuer = await startIssuer();
  const { query, calls } = await serveScripted(undefined, {
    ...issuer.settings,
    MAX_SELF_CALLS_PER_MINUTE: limit,
  });
  for (let n = 0; n < 70; n++) await query(ME, fresh(await issuer.as(self('ana@example.com', `sub-${n}`))));
  expect(calls).toHaveLength(count);
});

test('retries count too, and one that is over the limit leaves the caller with what RSA said', async () => {
  const issuer = await startIssuer();
  const env = { ...issuer.settings, MAX_SELF_CALLS_PER_MINUTE: '10' };
  const { query, calls } = await serveScripted(() => reply(500), env);
  const results = [];
  for (let n = 0; n < 6; n++) results.push(await query(ME, await issuer.as(self('ana@example.com'))));
  expect(results.flatMap(codes)).toEqual([
    ...Array(4).fill('UPSTREAM_ERROR'),
    'RATE_LIMITED',
    'RATE_LIMITED',
  ]);
  expect(calls).toHaveLength(10);
});

test('a call that is never sent does not count', async () => {
  const issuer = await startIssuer();
  const env = { ...issuer.settings, MAX_SELF_CALLS_PER_MINUTE: '2' };
  const { query, logs } = await serveScripted(() => reply(429, {}, { 'retry-after': '600' }), env);
  for (let n = 0; n < 5; n++) await query(ME, await issuer.as(self('ana@example.com')));
  expect(logs.filter(({ msg }) => msg === 'audit')).toHaveLength(5);
  expect(logs.filter(({ limit }) => limit)).toEqual([]);
});

test('whoever waits as long as they were told may call again', () => {
  useVirtualTime();
  const { spend } = createAllowances(2, pino({ level: 'silent' }))('ana');
  spend();
  clock.tick(20_000);
  spend();
  expect(spend).toThrow(expect.objectContaining({ details: { waitMs: 40_000 } }));
  clock.tick(40_000);
  spend();
  expect(spend).toThrow(expect.objectContaining({ details: { waitMs: 20_000 } }));
});
