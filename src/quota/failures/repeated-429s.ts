const MAX_429S = 3;
/** A little over the longest window that is measured. Any such quota has had room again by then. */
const LONGEST_WINDOW_MS = 65_000;

/** The 429s that one call has had. Times are when a try was sent. */
export interface Past429s {
  firstAt: number;
  lastAt: number;
  /** How many of them had other calls pass in between, with no sign that the quota was the cause. */
  count: number;
}

export interface Repeated429s {
  /** Notes a try that got any answer but a 429, with the 429s that its call had before. */
  passed(sentAt: number, earlier: Past429s | undefined): void;
  /** Adds a try that got a 429. */
  add(sentAt: number, earlier: Past429s | undefined): Past429s;
  /** Whether RSA refuses this very call whatever the quota, so that it should not be tried again. */
  isHopeless(past429s: Past429s): boolean;
}

/** Tells a call that RSA always answers with 429 from one that only met the quota. Each of its tries pauses everyone. */
export function createRepeated429s(): Repeated429s {
  let passedAt = -Infinity;
  /** A quota refuses any call: new ones get a 429, and ones that had a 429 pass. This is when either last happened. */
  let quotaSeenAt = -Infinity;

  return {
    passed(sentAt, earlier) {
      passedAt = Math.max(passedAt, sentAt);
      if (earlier) quotaSeenAt = Math.max(quotaSeenAt, sentAt);
    },

    add(sentAt, earlier) {
      if (!earlier) quotaSeenAt = Math.max(quotaSeenAt, sentAt);
      if (!earlier || quotaSeenAt > earlier.lastAt)
        return { firstAt: earlier?.firstAt ?? sentAt, lastAt: sentAt, count: 1 };
      return { ...earlier, lastAt: sentAt, count: earlier.count + (passedAt >= earlier.lastAt ? 1 : 0) };
    },

    isHopeless({ firstAt, lastAt, count }) {
      // The last call of a request has no others to pass between its tries.
      const isLeftOver = passedAt > firstAt && lastAt - passedAt > LONGEST_WINDOW_MS;
      return count >= MAX_429S || isLeftOver;
    },
  };
}
