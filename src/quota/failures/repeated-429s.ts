import { LONGEST_WINDOW_MS } from '../pacing/rules.js';

const MAX_429S = 3;

/** The 429s that one call has had. Times are when a try was sent. */
export interface Past429s {
  firstAt: number;
  lastAt: number;
  /** The number of its last 429, among those of all calls. */
  serial: number;
  /** How many of them had other calls pass in between, with no sign that the quota was the cause. */
  count: number;
  /** RSA refuses this very call whatever the quota, so it is not tried again. */
  shouldGiveUp: boolean;
}

export interface Repeated429s {
  /** Notes a try that passed the quota, which is any answer but a 429, with the 429s that its call had before. */
  passed(sentAt: number, earlier: Past429s | undefined): void;
  /** Adds a try that got a 429. */
  add(sentAt: number, earlier: Past429s | undefined): Past429s;
}

/** Tells a call that RSA always answers with 429 from one that only met the quota. Each of its tries pauses everyone. */
export function createRepeated429s(): Repeated429s {
  let serial = 0;
  let lastPassAt = -Infinity;
  /** A quota does not care which call it refuses: new calls get a 429, and calls that had one pass. Either is a sign of it. */
  let lastSignOfQuotaAt = -Infinity;

  function countWith(earlier: Past429s): number {
    if (lastSignOfQuotaAt > earlier.lastAt) return 1;
    return lastPassAt >= earlier.lastAt ? earlier.count + 1 : earlier.count;
  }

  /** The last call of a request has no others to pass between its tries, so it is judged by time. */
  function hasFailedAlone(sentAt: number, earlier: Past429s): boolean {
    const isAlone = serial === earlier.serial + 1;
    const laterCallPassed = lastPassAt > earlier.firstAt;
    return isAlone && laterCallPassed && sentAt - lastPassAt > LONGEST_WINDOW_MS;
  }

  return {
    passed(sentAt, earlier) {
      lastPassAt = Math.max(lastPassAt, sentAt);
      if (earlier) lastSignOfQuotaAt = Math.max(lastSignOfQuotaAt, sentAt);
    },

    add(sentAt, earlier) {
      serial += 1;
      if (!earlier) {
        lastSignOfQuotaAt = Math.max(lastSignOfQuotaAt, sentAt);
        return { firstAt: sentAt, lastAt: sentAt, serial, count: 1, shouldGiveUp: false };
      }
      const count = countWith(earlier);
      const shouldGiveUp = count >= MAX_429S || hasFailedAlone(sentAt, earlier);
      return { firstAt: earlier.firstAt, lastAt: sentAt, serial, count, shouldGiveUp };
    },
  };
}
