import type { Failure } from '../client/part.js';

const SHORTEST_BACKOFF_MS = 1000;
const LONGEST_BACKOFF_MS = 4000;

/** How long a report goes on trying while nothing at all is answered, by what is in its way. */
const PATIENCE_MS = {
  quota: 900_000,
  /** A little over the minute that the service gives an outage. */
  outage: 75_000,
  connection: 20_000,
  credential: 0,
};
type Cause = keyof typeof PATIENCE_MS;

/** When only second tries are left, the rest of the report is waiting to be read. A quota's window may be a minute. */
const PATIENCE_FOR_RETRIES_MS = { ...PATIENCE_MS, quota: 65_000, outage: 12_000 };
/** For causes that take turns. */
const LONGEST_PAUSE_MS = 2 * PATIENCE_MS.quota;

const CAUSES: Record<string, Cause> = {
  RATE_LIMITED: 'quota',
  GATEWAY_LIMITED: 'quota',
  UNREACHABLE: 'connection',
  UPSTREAM_FORBIDDEN: 'credential',
};

export const causeOf = ({ code }: Failure): Cause => CAUSES[code] ?? 'outage';

/** One stretch of time with no answers, from when its first request was sent. Each new cause gets its own patience. */
export function createPause(startedAt: number) {
  let cause: Cause | undefined;
  let causeStartedAt = startedAt;

  return {
    /** How long to wait before the next request, or undefined when it is time to give up. */
    after(failure: Failure, hasOnlyRetries: boolean): number | undefined {
      const now = performance.now();
      const latest = causeOf(failure);
      if (cause && latest !== cause) causeStartedAt = now;
      cause = latest;
      const patienceMs = (hasOnlyRetries ? PATIENCE_FOR_RETRIES_MS : PATIENCE_MS)[cause];
      const waitedMs = now - causeStartedAt;
      if (waitedMs >= patienceMs || now - startedAt >= LONGEST_PAUSE_MS) return undefined;
      const backoffMs = Math.min(LONGEST_BACKOFF_MS, Math.max(SHORTEST_BACKOFF_MS, waitedMs));
      return Math.max(backoffMs, Math.min((failure.retryAfterSeconds ?? 0) * 1000, patienceMs));
    },
  };
}
