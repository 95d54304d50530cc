import type { Failure } from '../client/part.js';
import { isWaiting } from './person.js';

/** How long a request should take: a few of RSA's round trips, but short enough that "Stop" is soon done. */
export const TARGET_MS = 3000;
const ONE_PERSON = 4;
const FIRST = 10 * ONE_PERSON;
/** With fewer, an RSA that is merely slow would be left idle. */
const USUAL_LEAST = 5 * ONE_PERSON;
const LARGEST = 200 * ONE_PERSON;

/** How many parts to ask for in one request: as many as the last one answered in the target time. */
export function createBatchSize() {
  let limit = LARGEST;
  let size = FIRST;

  return {
    get: (): number => Math.max(1, Math.floor(Math.min(size, limit))),

    took(ms: number, answered: number, failures: Failure[]): void {
      const fits = (answered * TARGET_MS) / ms;
      // A few calls that hang or are retried hold a request up, and would hold up a smaller one just as long.
      const wasHeldUp = failures.length < answered && !failures.every(isWaiting);
      if (wasHeldUp && fits < size) return;
      const wasOverQuota = failures.some(({ code }) => code === 'RATE_LIMITED');
      const least = wasOverQuota ? ONE_PERSON : Math.min(size, USUAL_LEAST);
      size = Math.max(least, Math.min(fits, size * 2, limit));
    },

    /** The service's `MAX_LOOKUPS` is lower than this many. */
    refused(asked: number): void {
      limit = Math.min(limit, asked / 2);
    },
  };
}
