import { setTimeout as sleep } from 'node:timers/promises';
import { createLocalJWKSet, errors, type JWTVerifyGetKey } from 'jose';
import type { Logger } from 'pino';

/** Also the longest that a withdrawn key goes on working, while the issuer answers. */
const REFRESH_MS = 60_000;
/** How long the last good keys are used while the issuer does not answer. */
const MAX_STALE_MS = 3_600_000;
/** Tokens with forged key ids or signatures cause no more than one fetch in this time. */
const COOLDOWN_MS = 1000;

export class KeysUnavailable extends Error {}

export interface IssuerKeys {
  /** Finds a token's key for jose. Throws `KeysUnavailable` when the issuer would have to be asked, and is down. */
  find: JWTVerifyGetKey;
  /** Stands for the keys in use. It is another object once they change, and undefined while there are none. */
  current(): object | undefined;
  /** Fetches the keys again, and says whether the issuer answered. */
  refresh(): Promise<boolean>;
  close(): void;
}

/** The identity provider's signing keys, refreshed in the background and for a token whose key is not among them. */
export function createIssuerKeys(fetchKeys: () => Promise<{ keys: object[] }>, log: Logger): IssuerKeys {
  let keySet: { find: JWTVerifyGetKey; text: string } | undefined;
  let fetchedAt = -Infinity;
  let triedAt = -Infinity;
  let warnedAt = -Infinity;
  let fetching: Promise<boolean> | undefined;

  async function fetchAndStore(): Promise<boolean> {
    // Waits rather than refuses, since a key may have been rotated in just after the last fetch.
    const waitMs = triedAt + COOLDOWN_MS - performance.now();
    if (waitMs > 0) await sleep(waitMs);
    triedAt = performance.now();
    try {
      const set = await fetchKeys();
      const text = JSON.stringify(set);
      if (text !== keySet?.text) keySet = { find: createLocalJWKSet(set), text };
      if (warnedAt > fetchedAt) log.warn("The issuer's keys can be fetched again");
      fetchedAt = performance.now();
      return true;
    } catch (error) {
      if (warnedAt > fetchedAt && performance.now() - warnedAt < REFRESH_MS / 2) return false;
      warnedAt = performance.now();
      const lastKeysMinutesLeft = Math.max(0, Math.ceil((fetchedAt + MAX_STALE_MS - warnedAt) / 60_000));
      log.warn(
        { cause: (error as Error).message, lastKeysMinutesLeft },
        "The issuer's keys cannot be fetched",
      );
      return false;
    }
  }

  function refresh(): Promise<boolean> {
    fetching ??= fetchAndStore().finally(() => {
      fetching = undefined;
    });
    return fetching;
  }

  function current(): typeof keySet {
    const now = performance.now();
    if (now - fetchedAt >= MAX_STALE_MS) return undefined;
    // The timer is late when the process has been paused.
    if (now - triedAt > REFRESH_MS) void refresh();
    return keySet;
  }

  const timer = setInterval(refresh, REFRESH_MS).unref();

  return {
    current,
    refresh,
    async find(header, token) {
      try {
        const set = current();
        if (set) return await set.find(header, token);
      } catch (error) {
        if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
      }
      if (!(await refresh()) || !keySet) throw new KeysUnavailable();
      return keySet.find(header, token);
    },
    close: () => clearInterval(timer),
  };
}
