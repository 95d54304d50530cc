import { LONGEST_WINDOW_MS } from '../pacing/rules.js';

const MAX_429S = 3;
/** Where many calls get a 429, fewer passes than this may be all that a tight quota has left. */
const ENOUGH_PASSES = 5;

/** How the tries of all calls have ended so far. A try passes the quota if it gets any answer but a 429. */
interface Totals {
  passed: number;
  got429: number;
  /** A quota does not care which call it refuses. So a call's first 429 is a sign of one, and so is a pass after a 429. */
  signsOfQuota: number;
}

/** The 429s that one call has had. */
export interface Past429s {
  firstSentAt: number;
  totalsAtLast: Totals;
  /** How many of them had other calls pass in between, with no sign that the quota was the cause. */
  count: number;
  /** RSA refuses this very call whatever the quota, so it is not tried again. */
  shouldGiveUp: boolean;
}

export interface Repeated429s {
  /** Notes a try that passed, with the 429s that its call had before. */
  passed(sentAt: number, earlier: Past429s | undefined): void;
  /** Adds a try that got a 429. */
  add(sentAt: number, earlier: Past429s | undefined): Past429s;
}

/** Tells a call that RSA always answers with 429 from one that only met the quota. Each of its tries pauses everyone. */
export function createRepeated429s(): Repeated429s {
  const totals: Totals = { passed: 0, got429: 0, signsOfQuota: 0 };
  let lastPassSentAt = -Infinity;

  function countOneMore({ count, totalsAtLast }: Past429s): number {
    if (totals.signsOfQuota > totalsAtLast.signsOfQuota) return 1;
    const needed = Math.min(totals.got429 - totalsAtLast.got429, ENOUGH_PASSES);
    return totals.passed - totalsAtLast.passed >= needed ? count + 1 : count;
  }

  /** The last call of a request has no others to pass between its tries, so it is judged by time. */
  function hasFailedAlone(sentAt: number, { firstSentAt, totalsAtLast }: Past429s): boolean {
    const isAlone = totals.got429 === totalsAtLast.got429 + 1;
    const laterCallPassed = lastPassSentAt > firstSentAt;
    return isAlone && laterCallPassed && sentAt - lastPassSentAt > LONGEST_WINDOW_MS;
  }

  return {
    passed(sentAt, earlier) {
      totals.passed += 1;
      if (earlier) totals.signsOfQuota += 1;
      lastPassSentAt = Math.max(lastPassSentAt, sentAt);
    },

    add(sentAt, earlier) {
      totals.got429 += 1;
      if (!earlier) totals.signsOfQuota += 1;
      const totalsAtLast = { ...totals };
      if (!earlier) return { firstSentAt: sentAt, totalsAtLast, count: 1, shouldGiveUp: false };
      const count = countOneMore(earlier);
      const shouldGiveUp = count >= MAX_429S || hasFailedAlone(sentAt, earlier);
      return { firstSentAt: earlier.firstSentAt, totalsAtLast, count, shouldGiveUp };
    },
  };
}
