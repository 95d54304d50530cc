import type { History, Quota } from './quota-store.js';
import { callsBetween } from './rules.js';

const MINUTE_MS = 60_000;
const PART_MS = 5000;
/** Two rates agree while the smaller is this much of the larger. */
const AGREES = 0.8;

/**
 * The rate to advise as `RSA_MAX_RPS`: what really passed in the minute before a 429. There is advice only when that
 * agrees with the quota that the 429 showed, and the minute had no burst, which may have used up saved-up quota.
 */
export function adviseRate(history: History, refusedAt: number, measured: Quota): Quota | undefined {
  const rateBefore = (end: number, ms: number): number =>
    (callsBetween(history, end - ms + 1, end) * 1000) / ms;
  const rate = rateBefore(refusedAt, MINUTE_MS);
  if (rate < AGREES * measured.rate) return undefined;
  for (let end = refusedAt; end > refusedAt - MINUTE_MS; end -= PART_MS)
    if (AGREES * rateBefore(end, PART_MS) > measured.rate) return undefined;
  return { rate, windowMs: measured.windowMs };
}
