import { LRUCache } from 'lru-cache';
import type { Caller } from './caller.js';

const MAX_TOKENS = 10_000;
const MAX_BYTES = 16_000_000;
/** The caller's objects, with the error of one who may not read. */
const BYTES_PER_ENTRY = 1000;

interface Verified {
  caller: Caller;
  expiresAt: number;
  /** The issuer's key set when the token was verified. Any change to that set ends the entry. */
  keySet: object;
}

export interface VerifiedTokens {
  get(token: string, keySet: object | undefined): Caller | undefined;
  /** Only for a token that has passed every check. */
  set(token: string, verified: Verified): void;
}

/** Spares a signature check on every request. It answers only for the exact text of a token. */
export function createVerifiedTokens(): VerifiedTokens {
  const tokens = new LRUCache<string, Verified>({
    max: MAX_TOKENS,
    maxSize: MAX_BYTES,
    // The token itself, and as much again for the claims that the caller keeps.
    sizeCalculation: (_, token) => BYTES_PER_ENTRY + 2 * token.length,
  });
  return {
    get(token, keySet) {
      const verified = tokens.get(token);
      if (!verified || (verified.keySet === keySet && Date.now() < verified.expiresAt))
        return verified?.caller;
      tokens.delete(token);
      return undefined;
    },
    set: (token, verified) => void tokens.set(token, verified),
  };
}
