import { execSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { createQuota } from '../../src/sandbox/quota.js';
import { projectFile } from '../support/files.js';
import { codes, freePort } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { startRedis } from '../support/redis.js';
import { inTurn, reply, startScriptedRsa, usualReply } from '../support/rsa.js';
import { manyIds, serve } from '../support/service.js';

const LONG = { prefer: 'wait=600' };
const tooMany = (seconds) => reply(429, {}, { 'retry-after': String(seconds) });
const pausesIn = ({ logs }) => logs.filter(({ msg }) => msg.includes('pause')).map(({ seconds }) => seconds);

/** Gives the means to start replicas that share one Redis and one scripted RSA. */
async function setUp(script, env = {}) {
  const port = await freePort();
  const [rsa] = await Promise.all([startScriptedRsa(script), startRedis(port)]);
  const REDIS_URL = `redis://127.0.0.1:${port}`;
  return { calls: rsa.calls, REDIS_URL, start: () => serve({ RSA_KEY: rsa.keyFile, REDIS_URL, ...env }) };
}

test("a replica that starts during an hour's pause says so, and the documented command lifts it", async () => {
  const { start, calls, REDIS_URL } = await setUp(inTurn(tooMany(3600)));
  const first = await start();
  expect(pausesIn(first)).toEqual([]);
  await first.user('ana');
  expect(pausesIn(first)).toEqual([3600]);

  const restarted = await start();
  expect(pausesIn(restarted)).toEqual([expect.toSatisfy((seconds) => seconds > 3500 && seconds <= 3600)]);
  expect(codes(await restarted.user('ana'))).toEqual(['RATE_LIMITED']);
  expect([pausesIn(restarted).length, calls.length]).toEqual([1, 1]);

  const docs = projectFile('docs/quota.md');
  const [, command] = /### Lifting a pause[^`]*(?:`[^`]+`[^`]*)*?```sh\n(.*?)```/s.exec(docs);
  execSync(command, { env: { PATH: process.env.PATH, REDIS_URL } });
  const lifted = await start();
  expect([codes(await lifted.user('ana')), pausesIn(lifted)]).toEqual([[], []]);
});

test('replicas measure one quota from all their calls, though each answer takes 600 ms', async () => {
  const waitFor = createQuota(30, 10_000);
  const { start, calls } = await setUp((call) => sleep(600, waitFor() > 0 ? tooMany(10) : usualReply(call)));
  const [first, second] = await Promise.all([start(), start()]);
  expect(codes(await first.users(manyIds(20, 'a')))).toEqual([]);
  expect(codes(await second.users(manyIds(25, 'b')))).toEqual(Array(15).fill('RATE_LIMITED'));
  expect(codes(await first.user('ana'))).toEqual(['RATE_LIMITED']);
  expect(calls).toHaveLength(45);
  // The 30 calls that passed, in about 10 s. Neither replica sent more than 25.
  for (const { metric } of [first, second])
    await expect.poll(() => metric('rate_limit_rps')).toSatisfy((rate) => rate > 2.4 && rate < 3.1);
});

test("one caller's 30 requests on two replicas do not shut out the help desk", async () => {
  const issuer = await startIssuer();
  const env = { ...issuer.settings, AUTH_READ_ALL: 'scope=authenticators:read', RSA_MAX_RPS: '5' };
  const { start, calls } = await setUp(undefined, env);
  const replicas = await Promise.all([start(), start()]);
  const [script, desk] = await Promise.all([issuer.as({ sub: 'script' }), issuer.as({ sub: 'desk' })]);
  const leaving = new AbortController();
  for (let index = 0; index < 30; index++) {
    const options = { headers: { ...script.headers, ...LONG }, signal: AbortSignal.any([leaving.signal]) };
    replicas[index % 2].users(manyIds(20, `s${index}-`), options).catch(() => {});
  }
  await expect.poll(() => replicas[1].metric('queue_length')).toBeGreaterThan(280);
  for (const [index, id] of manyIds(4, 'desk').entries()) {
    const before = calls.length;
    expect(codes(await replicas[index % 2].user(id, desk))).toEqual([]);
    expect(calls.length - before).toBeLessThan(8);
  }
  leaving.abort();
});

test('long requests on two replicas outlast an outage', async () => {
  let isDown = true;
  const { start, calls } = await setUp((call) => (isDown ? reply(503) : usualReply(call)));
  const replicas = await Promise.all([start(), start()]);
  const reports = replicas.map(({ users }, index) => users(manyIds(200, `r${index}-`), { headers: LONG }));
  for (const { metric } of replicas) await expect.poll(() => metric('breaker_open')).toBe(1);
  await sleep(1500);
  expect(calls.length).toBeLessThan(300);
  isDown = false;
  expect((await Promise.all(reports)).flatMap(codes)).toEqual([]);
});
