export const QUOTA_SHAPES = ['sliding', 'fixed', 'bucket'] as const;
export type QuotaShape = (typeof QUOTA_SHAPES)[number];

/** Counts a call at this time and gives 0, or gives the milliseconds until one would pass. */
type Limiter = (now: number) => number;

/** The usual ways to allow so many calls in a window. RSA does not say which is its own. */
const LIMITERS: Record<QuotaShape, (limit: number, windowMs: number) => Limiter> = {
  sliding(limit, windowMs) {
    const passed: number[] = [];
    return (now) => {
      while ((passed[0] ?? now) + windowMs <= now) passed.shift();
      if (passed.length >= limit) return (passed[0] ?? now) + windowMs - now;
      passed.push(now);
      return 0;
    };
  },

  fixed(limit, windowMs) {
    let endsAt = 0;
    let count = 0;
    return (now) => {
      if (now >= endsAt) [endsAt, count] = [(Math.floor(now / windowMs) + 1) * windowMs, 0];
      return ++count <= limit ? 0 : endsAt - now;
    };
  },

  bucket(limit, windowMs) {
    let tokens = limit;
    let filledAt = 0;
    return (now) => {
      tokens = Math.min(limit, tokens + ((now - filledAt) * limit) / windowMs);
      filledAt = now;
      if (tokens < 1) return ((1 - tokens) * windowMs) / limit;
      tokens -= 1;
      return 0;
    };
  },
};

/** Returns a function that counts a call and gives 0, or refuses it and gives the milliseconds to wait. */
export function createQuota(limit: number, windowMs = 1000, shape: QuotaShape = 'sliding'): () => number {
  const limiter = LIMITERS[shape](limit, windowMs);
  const startedAt = performance.now();
  return () => limiter(performance.now() - startedAt);
}
