import { pino } from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createCallers } from '../../src/callers/index.js';
import { createVerifiedTokens } from '../../src/callers/verified-tokens.js';
import { createTransport } from '../../src/http/transport.js';
import { readAuth } from '../../src/settings/callers.js';
import { readAll } from '../../src/settings/reader.js';
import { newSigningKey, startIssuer } from '../support/issuer.js';

/** A token that has been verified is answered with no promise. */
async function setUp() {
  vi.useFakeTimers({ toFake: ['Date', 'performance'], shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  const [issuer, transport] = [await startIssuer(), createTransport()];
  const { identify, close } = createCallers(
    readAll(issuer.settings, readAuth),
    transport,
    pino({ level: 'silent' }),
  );
  onTestFinished(() => [close(), transport.close()]);
  await identify((await issuer.as({ sub: 'first' })).headers);
  async function verified(claims) {
    const { headers } = await issuer.as(claims);
    await identify(headers);
    expect(identify(headers)).toMatchObject({ name: 'desk-1' });
    return headers;
  }
  return { issuer, identify, verified, codeFor: async (headers) => (await identify(headers)).self.code };
}

const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;

test('a token is verified once, and keeps no more than its own rights', async () => {
  const { identify, verified } = await setUp();
  const [all, none] = [await verified(), await verified({ scope: 'other' })];
  expect([identify(all).readsAnyone, identify(none).readsAnyone]).toEqual([true, false]);
});

test("an entry ends at the token's exp", async () => {
  const { identify, verified, codeFor } = await setUp();
  const headers = await verified({ exp: inSeconds(20) });
  vi.advanceTimersByTime(20_000);
  expect(identify(headers)).toBeInstanceOf(Promise);
  vi.advanceTimersByTime(6000);
  expect(await codeFor(headers)).toBe('UNAUTHENTICATED');
});

test('an entry ends when its key leaves the key set', async () => {
  const { issuer, verified, codeFor } = await setUp();
  const headers = await verified();
  issuer.keys = [newSigningKey()];
  vi.advanceTimersByTime(61_000);
  await expect.poll(() => codeFor(headers)).toBe('UNAUTHENTICATED');
});

test('an entry ends with the last keys, after an hour with no issuer', async () => {
  const { issuer, verified, codeFor } = await setUp();
  const headers = await verified({ exp: inSeconds(7200) });
  issuer.fault = (res) => res.destroy();
  vi.advanceTimersByTime(3_601_000);
  expect(await codeFor(headers)).toBe('AUTH_UNAVAILABLE');
});

test('a refused token is never stored, nor is one that differs from a good one only in its signature', async () => {
  const { issuer, identify, verified } = await setUp();
  const [good, other] = [(await verified()).authorization, await issuer.sign({ sub: 'other' })];
  const forged = good.replace(/[^.]+$/, other.split('.')[2]);
  for (const authorization of [forged, `Bearer ${await issuer.sign({ aud: 'another' })}`]) {
    for (let round = 0; round < 2; round++)
      await expect(identify({ authorization })).resolves.toMatchObject({
        readsAnyone: false,
        name: 'anonymous',
      });
  }
});

test.each([
  ['many small tokens', 10_001, 10],
  ['a few large ones', 300, 60_000],
])('it is bounded, for %s', (_, count, length) => {
  const tokens = createVerifiedTokens();
  const entry = { caller: {}, expiresAt: Infinity, keySet: {} };
  const tokenOf = (index) => String(index).padEnd(length, '.');
  for (let index = 0; index < count; index++) tokens.set(tokenOf(index), entry);
  expect([0, count - 1].map((index) => tokens.get(tokenOf(index), entry.keySet))).toEqual([
    undefined,
    entry.caller,
  ]);
});
