import type { Learnt } from './pacer.js';

/** Calls sent evenly do not arrive evenly, so a known quota is not used to its last call. */
const HEADROOM = 0.96;
/** Where the search starts when a refusal came with next to no traffic. */
const FIRST_GUESS = 5;
const LARGE_MARK = 20;
const SLOWEST = 1;
const AS_GOOD_AS_FREE = 10_000;

/**
 * The rate to call at after a learnt rate, in calls a second.
 *
 * What got through in the second before a refusal marks the quota, and the rate follows a cubic curve, as TCP's
 * does: 7% under the mark at first, just under it for some seconds, and then ever faster upwards. A steady quota
 * costs one cooldown in about eight seconds, and one that has grown fivefold is found in eighteen.
 *
 * Two kinds of mark are in doubt, and there the rate doubles each second until it is refused again. One is far
 * below our own rate: someone else may have used the quota up. The other is the very first, which may be only the
 * size of a burst. That one is trusted if it is large and the upstream dictates pauses, which makes testing dear.
 */
function learntRate({ accepted, refusedRate, hadRetryAfter }: Learnt, pacedMs: number): number {
  const seconds = pacedMs / 1000;
  if (refusedRate > 0 && accepted < refusedRate / 3) return (refusedRate / 3) * 2 ** seconds;
  if (refusedRate === 0 && !(hadRetryAfter && accepted >= LARGE_MARK)) {
    return Math.max(accepted, FIRST_GUESS) * 0.9 * 2 ** seconds;
  }
  return Math.min(accepted, refusedRate || Infinity) * 0.97 * Math.exp(0.0007 * (seconds - 4) ** 3);
}

/** Calls a second, now or after `aheadMs` more of calling without a refusal. Infinite means no pacing. */
export function rateOf(maxRps: number | undefined, learnt: Learnt | undefined, aheadMs = 0): number {
  const rate = learnt ? Math.max(SLOWEST, learntRate(learnt, learnt.pacedMs + aheadMs)) : Infinity;
  return Math.min((maxRps ?? Infinity) * HEADROOM, rate > AS_GOOD_AS_FREE ? Infinity : rate);
}
