import type { Lesson } from './store.js';

/** Calls sent evenly do not arrive evenly, so a known quota is not used to its last call. */
const HEADROOM = 0.96;
/** Where the search starts when a refusal came with next to no traffic. */
const FIRST_GUESS = 5;
const SLOWEST = 1;
const AS_GOOD_AS_FREE = 10_000;

/**
 * The rate to call at after a lesson, in calls a second.
 *
 * A first refusal, or one that came far below our own rate, says little: the upstream may allow only short
 * bursts, or someone else may have used the quota up. So the rate starts low and doubles each second until
 * it is refused again. That refusal marks the quota well, and the rate then follows a cubic curve, as TCP's
 * does: 7% under the mark at first, level with it for some seconds, and then ever faster upwards. A steady
 * quota costs one cooldown in about eight seconds, and one that has grown fivefold is found in fifteen.
 */
function learntRate({ accepted, refusedRate }: Lesson, pacedMs: number): number {
  const seconds = pacedMs / 1000;
  if (refusedRate === 0) return Math.max(accepted, FIRST_GUESS) * 0.9 * 2 ** seconds;
  if (accepted < refusedRate / 2) return (refusedRate / 2) * 0.9 * 2 ** seconds;
  return Math.min(accepted, refusedRate) * Math.exp(0.00113 * (seconds - 4) ** 3);
}

/** Calls a second, now or after `aheadMs` more of calling without a refusal. Infinite means no pacing. */
export function rateOf(maxRps: number | undefined, lesson: Lesson | undefined, aheadMs = 0): number {
  const learnt = lesson ? Math.max(SLOWEST, learntRate(lesson, lesson.pacedMs + aheadMs)) : Infinity;
  return Math.min((maxRps ?? Infinity) * HEADROOM, learnt > AS_GOOD_AS_FREE ? Infinity : learnt);
}
