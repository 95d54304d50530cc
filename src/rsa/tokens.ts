import { RsaFailure } from './failure.js';

const RENEW_EARLY_MS = 300_000;
const LAST_USE_MS = 30_000;
const AFTER_FAILURE_MS = 1000;

export type Mint = () => Promise<{ token: string; lifeMs: number }>;

export interface Tokens {
  /** The token that all calls share. A promise only while there is none to use. */
  get(): string | Promise<string>;
  /** Drops a token that RSA refused. Calls that were refused together cause one renewal. */
  refused(token: string): void;
}

export function createTokens(mint: Mint): Tokens {
  // On the wall clock, which unlike the monotonic one runs on while a laptop sleeps.
  let held: { token: string; renewAt: number; useUntil: number } | undefined;
  let renewal: Promise<string> | undefined;
  let denial: { error: RsaFailure; until: number } | undefined;

  async function mintNew(): Promise<string> {
    const now = Date.now();
    try {
      const { token, lifeMs } = await mint();
      const renewAt = now + lifeMs - Math.min(RENEW_EARLY_MS, lifeMs / 2);
      held = { token, renewAt, useUntil: now + lifeMs - Math.min(LAST_USE_MS, lifeMs / 10) };
      return token;
    } catch (error) {
      const until = Date.now() + AFTER_FAILURE_MS;
      if (held) held.renewAt = until;
      if (error instanceof RsaFailure && error.reason === 'no-token') denial = { error, until };
      throw error;
    }
  }

  function renew(): Promise<string> {
    if (denial && Date.now() < denial.until) return Promise.reject(denial.error);
    renewal ??= mintNew().finally(() => {
      renewal = undefined;
    });
    return renewal;
  }

  return {
    get() {
      const now = Date.now();
      if (!held || now >= held.useUntil) return renew();
      // If an early renewal fails, the old token serves until a later one works.
      if (now >= held.renewAt) renew().catch(() => {});
      return held.token;
    },

    refused(token) {
      if (held?.token === token) held = undefined;
    },
  };
}
