import type { Failure } from '../client/part.js';

/** How long a request should take: a few of RSA's round trips, but short enough that "Stop" is soon done. */
export const TARGET_MS = 3000;
export const ONE_PERSON = 4;
const FIRST = 10 * ONE_PERSON;
/** With fewer, an RSA that is merely slow would be left idle. */
const USUAL_LEAST = 5 * ONE_PERSON;
/** Four of these in 10 s are about as much as the default concurrency can answer beside calls that hang. */
const LARGEST_HELD_UP = 24 * ONE_PERSON;
const LARGEST = 200 * ONE_PERSON;

/**
 * How many parts to ask for in one request: as many as the last one answered in the target time. `growsWhenHeldUp` is for
 * a report that cannot send more requests instead.
 */
export function createBatchSize({ growsWhenHeldUp }: { growsWhenHeldUp: boolean }) {
  let limit = LARGEST;
  let size = FIRST;

  return {
    get: (): number => Math.max(1, Math.floor(Math.min(size, limit))),

    /** `reachedEnd` says that the request's last person got some answer, so its calls had their turns in time. */
    took(ms: number, answered: number, failures: Failure[], reachedEnd: boolean): void {
      const fits = (answered * TARGET_MS) / ms;
      const wasOverQuota = failures.some(({ code }) => code === 'RATE_LIMITED');
      // Calls that hang or are asked for again hold a request up whatever its size, so small ones would leave RSA idle.
      const wasHeldUp = failures.length > 0 && reachedEnd && !wasOverQuota;
      if (wasHeldUp && fits < size) {
        if (growsWhenHeldUp) size = Math.max(size, Math.min(size * 1.25, LARGEST_HELD_UP));
        return;
      }
      const least = wasOverQuota ? ONE_PERSON : Math.min(size, USUAL_LEAST);
      size = Math.max(least, Math.min(fits, size * 2, limit));
    },

    /** The service's `MAX_LOOKUPS` is lower than this many. */
    refused(asked: number): void {
      limit = Math.min(limit, asked / 2);
    },
  };
}
