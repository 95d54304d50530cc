const MAX_WAIT_MS = 3_600_000;
const FIRST_BACKOFF_MS = 250;
const BURST_BACKOFF_MS = 1000;
const MAX_BACKOFF_MS = 5000;

export interface Cooldown {
  /** When calls may go out again. */
  until(): number;
  extend(ms: number): void;
  /** Notes a call that was not refused. */
  passed(sentAt: number): void;
  /** Notes a refusal, and pauses. `isNew` is false while nothing has passed since the last one. */
  throttled(
    sentAt: number,
    askedMs: number | undefined,
    inBurst: boolean,
  ): { pauseMs: number; isNew: boolean };
}

/** The pause after a refusal: what the upstream asks for, or else a backoff that doubles while it refuses. */
export function createCooldown(): Cooldown {
  let until = 0;
  let refusedAt = -Infinity;
  let backoffMs = 0;
  let nothingPassed = false;

  function extend(ms: number): void {
    if (ms > 0) until = Math.max(until, performance.now() + ms);
  }

  return {
    until: () => until,
    extend,

    passed(sentAt) {
      if (sentAt > refusedAt) nothingPassed = false;
    },

    throttled(sentAt, askedMs, inBurst) {
      let isNew = false;
      // Calls that were already under way are part of the same event.
      if (sentAt > refusedAt) {
        isNew = !nothingPassed || sentAt - until > MAX_BACKOFF_MS;
        const first = inBurst ? BURST_BACKOFF_MS : FIRST_BACKOFF_MS;
        backoffMs = isNew ? first : Math.min(backoffMs * 2, MAX_BACKOFF_MS);
        refusedAt = performance.now();
        nothingPassed = true;
      }
      const pauseMs = Math.min(askedMs || backoffMs, MAX_WAIT_MS);
      extend(pauseMs);
      return { pauseMs, isNew };
    },
  };
}
