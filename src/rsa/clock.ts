/** Half of the skew that RSA allows, and far more than the one second to which a `Date` header is exact. */
const TOLERANCE_MS = 30_000;

/** The time to sign with: this machine's, until RSA refuses a token and tells another. */
export interface Clock {
  epochSeconds(): number;
  /** Takes the `Date` header of a refusal. True when it has changed the clock, so that signing again may help. */
  correct(date: string | undefined): boolean;
}

export function createClock(onCorrection?: (secondsAhead: number) => void): Clock {
  let aheadMs = 0;
  return {
    epochSeconds: () => Math.floor((Date.now() - aheadMs) / 1000),
    correct(date = '') {
      const seenMs = Date.now() - Date.parse(date);
      if (!(Math.abs(seenMs - aheadMs) > TOLERANCE_MS)) return false;
      aheadMs = seenMs;
      onCorrection?.(Math.round(aheadMs / 1000));
      return true;
    },
  };
}
