import { pino } from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createIssuerKeys, KeysUnavailable } from '../../src/callers/issuer-keys.js';
import { newSigningKey } from '../support/issuer.js';

const MINUTE = 60_000;

function setUp() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  const { jwk } = newSigningKey();
  const issuer = { fetches: 0, answer: async () => ({ keys: [jwk] }) };
  const logs = [];
  const log = pino({}, { write: (line) => logs.push(JSON.parse(line)) });
  const keys = createIssuerKeys(() => {
    issuer.fetches += 1;
    return issuer.answer();
  }, log);
  return { issuer, logs, find: (kid = jwk.kid) => keys.find({ alg: 'ES256', kid }) };
}

const down = () => Promise.reject(new Error('ECONNREFUSED'));

test('keys are refreshed with no request, and a refresh that hangs holds up no one', async () => {
  const { issuer, find } = setUp();
  await vi.advanceTimersByTimeAsync(3 * MINUTE);
  expect(issuer.fetches).toBe(3);
  issuer.answer = () => new Promise(() => {});
  await vi.advanceTimersByTimeAsync(10 * MINUTE);
  await expect(find()).resolves.toBeDefined();
});

test('the last keys last through an outage of an hour, with a warning, and no longer', async () => {
  const { issuer, find, logs } = setUp();
  await find();
  const { answer } = issuer;
  issuer.answer = down;
  await vi.advanceTimersByTimeAsync(59.9 * MINUTE);
  await expect(find()).resolves.toBeDefined();
  expect(logs[0]).toMatchObject({ level: 40, cause: 'ECONNREFUSED', lastKeysMinutesLeft: 59 });
  await expect(find('a key that may be new')).rejects.toThrow(KeysUnavailable);

  await vi.advanceTimersByTimeAsync(0.2 * MINUTE);
  await expect(find()).rejects.toThrow(KeysUnavailable);
  issuer.answer = answer;
  await expect(find()).resolves.toBeDefined();
  expect(logs.at(-1).msg).toContain('again');
});

test('a key that is seen withdrawn stops at once, and an outage does not bring it back', async () => {
  const { issuer, find } = setUp();
  await find();
  issuer.answer = async () => ({ keys: [] });
  await vi.advanceTimersByTimeAsync(MINUTE);
  await expect(find()).rejects.toMatchObject({ code: 'ERR_JWKS_NO_MATCHING_KEY' });
  issuer.answer = down;
  await expect(find()).rejects.toThrow(KeysUnavailable);
});
