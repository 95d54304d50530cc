import { expect, test } from 'vitest';
import { startCommand } from '../support/command.js';
import { ask, codes } from '../support/http.js';
import { reply, startScriptedRsa, usualReply } from '../support/rsa.js';
import { MANY_USERS, serveScripted } from '../support/service.js';

const LONG = { headers: { prefer: 'wait=600' } };
/** Longer than a test may take, so a wait that is sat out fails the test. */
const PATIENT = { RSA_TIMEOUT_MS: '120000' };
const comeBackLater = (call) =>
  call.id === 'ben' ? reply(503, {}, { 'retry-after': '50' }) : usualReply(call);

test('on SIGTERM a long request that sleeps before a retry is answered with what it has', async () => {
  const rsa = await startScriptedRsa(comeBackLater);
  const { url, child, exited } = await startCommand('serve', {
    env: { RSA_KEY: rsa.keyFile, AUTH: 'none', ...PATIENT },
  });
  const running = ask(url, MANY_USERS, { ...LONG, variables: { ids: ['ana', 'ben'] } });
  await expect.poll(() => rsa.calls.length).toBe(2);
  child.kill('SIGTERM');
  const result = await running;
  expect(result.data.users.map((user) => user.authenticators?.length)).toEqual([1, undefined]);
  expect(codes(result)).toEqual(['UPSTREAM_UNAVAILABLE']);
  expect((await exited).status).toBe(0);
});

test('the sleep before a retry ends when the caller hangs up, so the next caller does not inherit it', async () => {
  const { user, calls } = await serveScripted(
    (call) => (calls.length === 1 ? comeBackLater(call) : usualReply(call)),
    PATIENT,
  );
  const leaving = new AbortController();
  user('ben', { ...LONG, signal: leaving.signal }).catch(() => {});
  await expect.poll(() => calls.length).toBe(1);
  leaving.abort();
  const askBriefly = () => user('ben', { signal: AbortSignal.timeout(500) }).then(codes, () => 'no answer');
  await expect.poll(askBriefly, { interval: 200 }).toEqual([]);
});
