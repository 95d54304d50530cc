import type { Learnt } from './pacer.js';

/** Calls sent evenly do not arrive evenly, so a known quota is not used to its last call. */
const HEADROOM = 0.96;
const SLOWEST = 0.1;
const SLOWEST_IN_DOUBT = 1;
const AS_GOOD_AS_FREE = 10_000;
/** A window with fewer calls than this is too small to tell whether a rate holds. */
const CALLS_PER_STEP = 10;

/** For how many windows a learnt rate has been used with no 429. */
const stepsOf = ({ pacedMs, windowMs, rate }: Learnt, aheadMs = 0): number =>
  (pacedMs + aheadMs) / Math.max(windowMs, (CALLS_PER_STEP * 1000) / Math.max(rate, SLOWEST));

/**
 * The rate follows a cubic curve, as TCP's does: 7% under the estimate at first, just under it for some windows, and
 * then ever faster upwards. A steady quota costs one cooldown in about eight windows, and one that has grown fivefold
 * is found in eighteen. A doubtful estimate doubles each second, until the next 429 gives a better one.
 */
function learntRate(learnt: Learnt, aheadMs: number): number {
  if (learnt.doubtful)
    return Math.max(learnt.rate, SLOWEST_IN_DOUBT) * 2 ** ((learnt.pacedMs + aheadMs) / 1000);
  return Math.max(learnt.rate, SLOWEST) * 0.97 * Math.exp(0.0007 * (stepsOf(learnt, aheadMs) - 4) ** 3);
}

/** Calls a second, now or after `aheadMs` more of calling with no 429. Infinite means no pacing. */
export function rateOf(maxRps: number | undefined, learnt: Learnt | undefined, aheadMs = 0): number {
  const rate = learnt ? learntRate(learnt, aheadMs) : Infinity;
  return Math.min((maxRps ?? Infinity) * HEADROOM, rate > AS_GOOD_AS_FREE ? Infinity : rate);
}

/**
 * The estimate has been in use with no 429 for two windows, and for long enough to empty a token bucket. One window
 * has to do when the work has run out.
 */
export function hasHeld(learnt: Learnt, isIdle: boolean): boolean {
  return !learnt.doubtful && (isIdle ? stepsOf(learnt) >= 1 : stepsOf(learnt) >= 2 && learnt.pacedMs >= 7000);
}
