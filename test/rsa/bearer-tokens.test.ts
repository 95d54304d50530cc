import { expect, test } from 'vitest';
import { createTokens } from '../../src/rsa/bearer-tokens.js';
import { RsaFailure } from '../../src/rsa/failure.js';
import { clock, useVirtualTime } from '../support/simulation.js';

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
  await clock.tickAsync(56 * MINUTE);
  expect([tokens.get(), tokens.get()]).toEqual(['token 1', 'token 1']);
  await clock.tickAsync(1);
  expect(tokens.get()).toBe('token 2');
});

test('when renewals fail, the old token serves until it expires and no longer', async () => {
  const { tokens, issuer } = setUp();
  await tokens.get();
  issuer.failure = new RsaFailure('no-connection');
  await clock.tickAsync(56 * MINUTE);
  expect(tokens.get()).toBe('token 1');
  await clock.tickAsync(4 * MINUTE);
  await expect(tokens.get()).rejects.toMatchObject({ reason: 'no-connection' });
});

test('a late refusal of an old token leaves the new one alone', async () => {
  const { tokens } = setUp();
  await tokens.replace(await tokens.get());
  expect(await tokens.get()).toBe('token 2');
  await tokens.replace('token 1');
  expect(tokens.get()).toBe('token 2');
});

test('an issuer that has refused is left alone for a second', async () => {
  const { tokens, issuer } = setUp();
  issuer.failure = new RsaFailure('no-token');
  for (let call = 0; call < 5; call++)
    await expect(tokens.get()).rejects.toMatchObject({ reason: 'no-token' });
  issuer.failure = undefined;
  await clock.tickAsync(1000);
  expect(await tokens.get()).toBe('token 2');
});

test.each([
  ['a refusal', new RsaFailure('no-token')],
  ['a 429', new RsaFailure('status', { status: 429, waitMs: 1000 })],
  ['a 503', new RsaFailure('status', { status: 503 })],
  ['a timeout', new RsaFailure('timeout')],
])(
  '%s that lasts costs six tries in its first minute, and is over within a minute of its end',
  async (_, failure) => {
    const { tokens, issuer } = setUp();
    async function askEachSecond(seconds) {
      for (let second = 0; second < seconds; second++) {
        Promise.resolve(tokens.get()).catch(() => {});
        await clock.tickAsync(1000);
      }
    }
    issuer.failure = failure;
    await askEachSecond(60);
    expect(issuer.asked).toBe(6);
    await askEachSecond(3600);
    issuer.failure = undefined;
    await askEachSecond(31);
    expect(tokens.get()).toMatch(/^token/);
  },
);

test('the pause lasts as long as Retry-After asks, and callers are told what is left', async () => {
  const { tokens, issuer } = setUp();
  issuer.failure = new RsaFailure('status', { status: 429, waitMs: 90_000 });
  await tokens.get().catch(() => {});
  await clock.tickAsync(89_000);
  await expect(tokens.get()).rejects.toMatchObject({ details: { status: 429, waitMs: 1000 } });
  expect(issuer.asked).toBe(1);
});

test('a replacement that did not help is not repeated for 20 seconds, and one that did is', async () => {
  const { tokens } = setUp();
  const replace = async () => tokens.replace(await tokens.get());
  expect([await replace(), await replace()]).toEqual([true, false]);
  await clock.tickAsync(20_000);
  expect(await replace()).toBe(true);
  tokens.replacementWorked();
  expect(await replace()).toBe(true);
});

test('a token that was refused for one user still serves the others while no new one can be had', async () => {
  const { tokens, issuer } = setUp();
  await tokens.get();
  issuer.failure = new RsaFailure('no-token');
  await expect(tokens.replace('token 1')).rejects.toThrow();
  expect(await tokens.get()).toBe('token 1');
});
