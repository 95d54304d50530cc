import type { Learnt, Quota } from './pacer.js';

/** Calls sent evenly do not arrive evenly, so a known quota is not used to its last call. */
const HEADROOM = 0.96;
/** Each 429 costs up to a second, so a confirmed quota is tested no more often than this. */
const TEST_EVERY_MS = 8000;
const FIRST_DOUBLING_MS = 1200;
const AS_GOOD_AS_FREE = 10_000;

/** How long the quota is past its hold. Idle time proves nothing, so a confirmed quota ages only while in use. */
export function overdueMs({ quota, run, pacedMs }: Learnt, sincePauseMs: number): number {
  if (!quota) return 0;
  if (quota.confirmed) return pacedMs - Math.max(TEST_EVERY_MS, 1.8 * quota.windowMs);
  // Only Retry-After shows where a fixed window starts. Otherwise it takes up to two to see a whole one.
  return sincePauseMs - (run.hadRetryAfter ? 1.1 : 1.8) * quota.windowMs;
}

/** Calls a second: level during the hold, and then ever faster, to twenty times in 2.5 s. Infinite means no pacing. */
export function rateOf(maxRps: number | undefined, quota: Quota | undefined, overdue: number): number {
  // A pause wastes most of a short window, but little of a long one, which is tested by going just over it.
  const level = quota ? quota.rate * (quota.windowMs < TEST_EVERY_MS ? 0.97 : 1.1) : Infinity;
  const rate = level * 2 ** ((Math.max(0, overdue) / FIRST_DOUBLING_MS) ** 2);
  return Math.min((maxRps ?? Infinity) * HEADROOM, rate > AS_GOOD_AS_FREE ? Infinity : rate);
}

/** The quota has been in use for most of a window, and unless the work ran out, for long enough to empty a bucket. */
export function hasHeld({ confirmed, windowMs }: Quota, pacedMs: number, isIdle: boolean): boolean {
  return confirmed && pacedMs >= Math.max(0.8 * windowMs, isIdle ? 1000 : 7000);
}
