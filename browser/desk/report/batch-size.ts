/** How long a request should take. A lost one then wastes little of the quota, and "Stop" is soon done. */
const TARGET_MS = 1500;
/** Five people. With fewer, an RSA that is merely slow would be left idle. */
const USUAL = 15;
const LARGEST = 600;
/** No request holds more than this share of a long list. */
const SHARE = 1 / 60;

/** How many lists and accounts to ask for in one request, found from how the last ones went. */
export function createBatchSize(total: number) {
  let limit = Math.min(LARGEST, Math.max(USUAL, total * SHARE));
  let size = USUAL;

  return {
    get: (): number => Math.max(1, Math.floor(Math.min(size, limit))),

    took(asked: number, answered: number, ms: number): void {
      const fits = (answered * TARGET_MS) / ms;
      // Some got no answer before the deadline, so even the usual size may be too much.
      const least = answered < asked && ms > TARGET_MS ? 3 : Math.min(size, USUAL);
      size = Math.max(least, Math.min(fits, size * 2, limit));
    },

    /** The service's `MAX_LOOKUPS` is lower than this many. */
    refused(asked: number): void {
      limit = Math.min(limit, asked / 2);
    },
  };
}
