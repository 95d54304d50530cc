import type { Logger } from 'pino';

const LONG_PAUSE_MS = 10_000;
/** So many pauses in so long a time, at a given rate, are worth a warning. */
const MANY_PAUSES = 3;
const RECENT_MS = 300_000;

/** Gives the pacer's `onPause`. It logs each long pause, and pauses that keep coming in spite of `RSA_MAX_RPS`. */
export function createPauseWarnings(maxRps: number | undefined, log: Logger): (ms: number) => void {
  let pausedUntil = -Infinity;
  let announcedUntil = 0;
  let starts: number[] = [];
  let warnedAt = -Infinity;

  function warnOfLongPause(now: number, ms: number): void {
    if (ms <= LONG_PAUSE_MS || now + ms - announcedUntil <= LONG_PAUSE_MS) return;
    announcedUntil = now + ms;
    const seconds = Math.ceil(ms / 1000);
    log.warn({ seconds }, `RSA asked for a pause, so no calls go out for the next ${seconds} s`);
  }

  function warnOfManyPauses(now: number): void {
    starts = [...starts.filter((at) => now - at < RECENT_MS), now].slice(-MANY_PAUSES);
    if (starts.length < MANY_PAUSES || now - warnedAt < RECENT_MS) return;
    warnedAt = now;
    log.warn(
      { maxRps },
      `RSA keeps answering 429 at RSA_MAX_RPS=${maxRps}. Either its quota is lower, or another program uses a part of it`,
    );
  }

  return (ms) => {
    const now = performance.now();
    warnOfLongPause(now, ms);
    if (maxRps !== undefined && now >= pausedUntil) warnOfManyPauses(now);
    pausedUntil = Math.max(pausedUntil, now + ms);
  };
}
