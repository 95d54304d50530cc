const MAX_TRIES = 3;
const FIRST_DELAY_MS = 100;
const MAX_SAVED = 50;
const EARNED_PER_SUCCESS = 0.2;
const EARNED_PER_SECOND = 1;

export interface RetryBudget {
  succeeded(): void;
  /** Spends a retry on a call that has failed so many times. Gives the delay, or undefined for no retry. */
  spend(failures: number): number | undefined;
}

/** Successes earn retries, so retries cover a brief fault but cannot multiply the load of an outage. */
export function createRetryBudget(): RetryBudget {
  let saved = MAX_SAVED;
  let countedAt = performance.now();

  return {
    succeeded() {
      saved = Math.min(MAX_SAVED, saved + EARNED_PER_SUCCESS);
    },

    spend(failures) {
      const now = performance.now();
      saved = Math.min(MAX_SAVED, saved + ((now - countedAt) / 1000) * EARNED_PER_SECOND);
      countedAt = now;
      if (failures >= MAX_TRIES || saved < 1) return undefined;
      saved -= 1;
      return FIRST_DELAY_MS * 2 ** (failures - 1) * (0.25 + 0.75 * Math.random());
    },
  };
}
