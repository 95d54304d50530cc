import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startCommand } from '../support/command.js';
import { ROOT } from '../support/files.js';
import { ask } from '../support/http.js';
import { startScriptedRsa } from '../support/rsa.js';
import { MANY_USERS, manyIds, serveScripted } from '../support/service.js';

async function start(script, options) {
  const rsa = await startScriptedRsa(script);
  return {
    ...(await startCommand('serve', { env: { RSA_KEY: rsa.keyFile, AUTH: 'none' }, ...options })),
    rsa,
  };
}

test('a caller who hangs up just before SIGTERM has an audit line, with everyone asked for and no timeout', async () => {
  const { url, rsa, child, exited } = await start(() => undefined);
  const leaving = new AbortController();
  const ids = manyIds(40);
  ask(url, MANY_USERS, { variables: { ids }, signal: leaving.signal }).catch(() => {});
  await expect.poll(() => rsa.calls.length).toBeGreaterThan(0);
  leaving.abort();
  child.kill('SIGTERM');
  const { status, output } = await exited;
  expect(output.match(/.*"audit".*/g).map(JSON.parse)).toMatchObject([{ read: [], failed: ids, codes: [] }]);
  expect([status, output.includes('UPSTREAM_TIMEOUT')]).toEqual([0, false]);
});

test('a hang-up has one audit line, and is not counted as a timeout', async () => {
  const service = await serveScripted(undefined, { RSA_MAX_RPS: '2' });
  const leaving = new AbortController();
  service.users(manyIds(10), { signal: leaving.signal }).catch(() => {});
  await expect.poll(() => service.metric('queue_length')).toBeGreaterThan(0);
  leaving.abort();
  await expect.poll(() => service.metric('queue_length')).toBe(0);
  expect(service.logs.filter(({ msg }) => msg === 'audit')).toMatchObject([{ codes: [] }]);
  expect(await service.metric('request_errors_total{code="UPSTREAM_TIMEOUT"}')).toBe(0);
});

test('spans that wait in a batch are sent', async () => {
  const nodeArgs = ['--import', join(ROOT, 'test/support/batched-tracing.js')];
  const { url, child, exited } = await start(undefined, { nodeArgs });
  await ask(url, MANY_USERS, { variables: { ids: ['ana'] } });
  child.kill('SIGTERM');
  expect((await exited).output).toContain('Exported: rsa devices,graphql');
});

test("an idle connection outlasts a load balancer's 600 s, and stopping closes it", async () => {
  const { url, child, exited } = await start();
  const [response] = await once(
    get(new URL('/healthz', url), { agent: new Agent({ keepAlive: true }) }),
    'response',
  );
  const closed = once(response.socket, 'close');
  response.resume();
  expect(Number(/timeout=(\d+)/.exec(response.headers['keep-alive'])[1])).toBeGreaterThan(600);
  child.kill('SIGTERM');
  await closed;
  expect((await exited).status).toBe(0);
});
