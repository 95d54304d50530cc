import { expect, test, vi } from 'vitest';
import { RsaFailure } from '../../src/rsa/failure.js';
import { createTokens } from '../../src/rsa/tokens.js';
import { useVirtualTime } from '../support/simulation.js';

const MINUTE = 60_000;

function setUp() {
  useVirtualTime();
  const issuer = { asked: 0, failure: undefined };
  const tokens = createTokens(async () => {
    issuer.asked += 1;
    if (issuer.failure) throw issuer.failure;
    return { token: `token ${issuer.asked}`, lifeMs: 60 * MINUTE };
  });
  return { tokens, issuer };
}

test('a token is renewed before it expires, and no call waits for that', async () => {
  const { tokens } = setUp();
  await tokens.get();
  await vi.advanceTimersByTimeAsync(56 * MINUTE);
  expect([tokens.get(), tokens.get()]).toEqual(['token 1', 'token 1']);
  await vi.advanceTimersByTimeAsync(1);
  expect(tokens.get()).toBe('token 2');
});

test('when renewals fail, the old token serves until it expires and no longer', async () => {
  const { tokens, issuer } = setUp();
  await tokens.get();
  issuer.failure = new RsaFailure('no-connection');
  await vi.advanceTimersByTimeAsync(56 * MINUTE);
  expect(tokens.get()).toBe('token 1');
  await vi.advanceTimersByTimeAsync(4 * MINUTE);
  await expect(tokens.get()).rejects.toBe(issuer.failure);
});

test('a late refusal of an old token leaves the new one alone', async () => {
  const { tokens } = setUp();
  tokens.refused(await tokens.get());
  expect(await tokens.get()).toBe('token 2');
  tokens.refused('token 1');
  expect(tokens.get()).toBe('token 2');
});

test('an issuer that has refused is left alone for a second', async () => {
  const { tokens, issuer } = setUp();
  issuer.failure = new RsaFailure('no-token');
  for (let call = 0; call < 5; call++) await expect(tokens.get()).rejects.toBe(issuer.failure);
  issuer.failure = undefined;
  await vi.advanceTimersByTimeAsync(1000);
  expect(await tokens.get()).toBe('token 2');
});
