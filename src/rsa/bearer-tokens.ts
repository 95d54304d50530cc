import { sleep } from '../quota/time.js';
import { isTransient, RsaFailure } from './failure.js';

const RENEW_EARLY_MS = 300_000;
const EXPIRY_MARGIN_MS = 30_000;
const QUICK_RETRY_MS = 200;
const LONGEST_QUICK_RETRY_MS = 2000;
const FIRST_BACKOFF_MS = 1000;
const LONGEST_BACKOFF_MS = 30_000;
/** How long to keep a token that RSA refuses, when a new one has just been tried and was refused as well. */
const REPLACE_EVERY_MS = 20_000;
/** How long calls wait for the replacement of a refused token, before they try the old one after all. */
const REPLACEMENT_WAIT_MS = 1000;

export type Mint = () => Promise<{ token: string; lifeMs: number }>;

export interface Tokens {
  /** The token that all calls share. A promise only while one is being fetched. */
  get(): string | Promise<string>;
  /**
   * Replaces a token that RSA refused, and says if there is now another to try. Calls that were refused together
   * cause one renewal. `force` is for when the cause of the refusal is known and fixed.
   */
  replace(token: string, force?: boolean): Promise<boolean>;
  /** Notes that a refused call passed with the new token, so the next refusal is worth a renewal too. */
  replacementWorked(): void;
}

/** Keeps the token with which we call RSA. It is renewed before it expires, and replaced when RSA refuses it. */
export function createTokens(mint: Mint): Tokens {
  // On the wall clock, which unlike the monotonic one runs on while a laptop sleeps.
  let held: { token: string; renewAt: number; useUntil: number } | undefined;
  let renewal: Promise<string> | undefined;
  let replacement: Promise<string> | undefined;
  let nextReplacementAt = 0;
  let failures = 0;
  let backoff: { failure: RsaFailure; until: number } | undefined;

  /** The failure that started the backoff, with what is left of the wait where trying again can help. */
  function duringBackoff({ failure: { reason, details }, until }: NonNullable<typeof backoff>): RsaFailure {
    const waitMs = reason === 'no-token' ? undefined : until - performance.now();
    return new RsaFailure(reason, { ...details, waitMs, isTokenFailure: true });
  }

  async function mintNew(): Promise<string> {
    const now = Date.now();
    try {
      const { token, lifeMs } = await mint();
      const renewAt = now + lifeMs - Math.min(RENEW_EARLY_MS, lifeMs / 2);
      held = { token, renewAt, useUntil: now + lifeMs - Math.min(EXPIRY_MARGIN_MS, lifeMs / 10) };
      failures = 0;
      return token;
    } catch (failure) {
      if (!(failure instanceof RsaFailure)) throw failure;
      const { status, waitMs = 0 } = failure.details;
      failures += 1;
      if (failures === 1 && (isTransient(failure) || status === 429) && waitMs <= LONGEST_QUICK_RETRY_MS) {
        return sleep(Math.max(waitMs, QUICK_RETRY_MS)).then(mintNew);
      }
      const backoffMs = Math.min(FIRST_BACKOFF_MS * 2 ** (failures - 1), LONGEST_BACKOFF_MS);
      backoff = { failure, until: performance.now() + Math.max(backoffMs, waitMs) };
      throw duringBackoff(backoff);
    }
  }

  function renew(): Promise<string> {
    if (backoff && performance.now() < backoff.until) return Promise.reject(duringBackoff(backoff));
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
      return replacement ?? held.token;
    },

    async replace(token, force = false) {
      if (held?.token !== token) return true;
      if (!force && !renewal && performance.now() < nextReplacementAt) return false;
      // The old token is kept meanwhile: the refusal may be about one user, and the renewal may fail.
      if (!renewal) {
        replacement = Promise.race([
          renew().catch(() => token),
          sleep(REPLACEMENT_WAIT_MS).then(() => token),
        ]);
        void replacement.then(() => {
          replacement = undefined;
        });
      }
      await renew();
      nextReplacementAt = performance.now() + REPLACE_EVERY_MS;
      return true;
    },

    replacementWorked() {
      nextReplacementAt = 0;
    },
  };
}
