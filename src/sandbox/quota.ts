export const QUOTA_SHAPES = ['sliding', 'fixed', 'bucket'] as const;
export type QuotaShape = (typeof QUOTA_SHAPES)[number];

/** Counts a call at this time and gives 0, or gives the milliseconds until one would pass. */
type Limiter = (now: number, limit: number) => number;

/** The usual ways to allow so many calls in a window. RSA does not say which is its own. */
const LIMITERS: Record<QuotaShape, (windowMs: number) => Limiter> = {
  sliding(windowMs) {
    const passed: number[] = [];
    return (now, limit) => {
      while ((passed[0] ?? now) + windowMs <= now) passed.shift();
      if (passed.length >= limit) return (passed.at(-limit) ?? now) + windowMs - now;
      passed.push(now);
      return 0;
    };
  },

  fixed(windowMs) {
    let endsAt = 0;
    let count = 0;
    return (now, limit) => {
      if (now >= endsAt) [endsAt, count] = [(Math.floor(now / windowMs) + 1) * windowMs, 0];
      if (count >= limit) return endsAt - now;
      count += 1;
      return 0;
    };
  },

  bucket(windowMs) {
    let tokens = Infinity;
    let filledAt = 0;
    return (now, limit) => {
      tokens = Math.min(limit, tokens + ((now - filledAt) * limit) / windowMs);
      filledAt = now;
      if (tokens < 1) return ((1 - tokens) * windowMs) / limit;
      tokens -= 1;
      return 0;
    };
  },
};

/**
 * Returns a function that counts a call and gives 0, or refuses it and gives the milliseconds to wait. It may be
 * given another limit, for a quota that changes.
 */
export function createQuota(
  limit: number,
  windowMs = 1000,
  shape: QuotaShape = 'sliding',
): (limitNow?: number) => number {
  const limiter = LIMITERS[shape](windowMs);
  const startedAt = performance.now();
  return (limitNow = limit) => limiter(performance.now() - startedAt, limitNow);
}
