import { callsIn, callsSince, estimateQuota, LONGEST_WINDOW_MS, SHORTEST_WINDOW_MS } from './estimate.js';
import { CLOCK_ERROR_MS, type Run, type Snapshot, type Update } from './pacer.js';
import { overdueMs } from './rate.js';

export const FIRST_BACKOFF_MS = 250;
const BURST_BACKOFF_MS = 1000;
const MAX_BACKOFF_MS = 5000;
const [BURST_MS, BURST_CALLS] = [3000, 20];
const LEARNT_LIFE_MS = 600_000;

/** A call that got a 429. Its time is on the clock of `performance.now()`. */
export interface ThrottledCall {
  sentAt: number;
  retryAfterMs: number | undefined;
  /** The rate in force, in calls a second. 0 when calls were running free. */
  rate: number;
}

/** A run goes on until a fifth of a window's calls has passed, since a few do while a bucket refills. */
function currentRun(snapshot: Snapshot, sentAt: number): Run | undefined {
  const { learnt, pausedUntil } = snapshot;
  if (!learnt || sentAt - pausedUntil > MAX_BACKOFF_MS) return undefined;
  const passedSince = callsSince(snapshot, pausedUntil) - callsSince(snapshot, sentAt) - 1;
  return passedSince < Math.max(1, learnt.quota ? callsIn(learnt.quota) / 5 : 0) ? learnt.run : undefined;
}

function startRun(
  snapshot: Snapshot,
  startedAt: number,
  rate: number,
): Omit<Run, 'pausedAt' | 'endsAt' | 'hadRetryAfter'> {
  const { learnt, pausedUntil } = snapshot;
  const [known, ignoredAt] = [learnt?.quota, learnt?.ignored?.endedAt ?? -Infinity];
  const recent = callsSince(snapshot, startedAt - BURST_MS);
  const isBurst =
    rate === 0 && recent >= Math.max(BURST_CALLS, callsSince(snapshot, startedAt - LONGEST_WINDOW_MS) / 2);
  const repeats = startedAt - ignoredAt < LONGEST_WINDOW_MS;
  // A window that did not bring a 429 in its time may be wrong, so it is found anew.
  const isOnTime = learnt && known && overdueMs(learnt, startedAt - pausedUntil) <= 0;
  return {
    startedAt,
    rate,
    isBurst,
    known,
    repeats,
    previousEndedAt: repeats ? ignoredAt : pausedUntil,
    windowMs: isOnTime ? known.windowMs : SHORTEST_WINDOW_MS,
    backoffMs: isBurst ? BURST_BACKOFF_MS : FIRST_BACKOFF_MS,
  };
}

function advance(snapshot: Snapshot, { retryAfterMs, rate, ...call }: ThrottledCall): Run {
  const { now, pausedUntil } = snapshot;
  const sentAt = now - (performance.now() - call.sentAt);
  const current = currentRun(snapshot, sentAt);
  // It was under way when the cooldown began, or its replica had not yet heard of that.
  if (current && sentAt < pausedUntil - CLOCK_ERROR_MS) return current;
  const run = current
    ? { ...current, backoffMs: Math.min(2 * current.backoffMs, MAX_BACKOFF_MS) }
    : startRun(snapshot, sentAt, rate);
  // With no Retry-After, the quota recovers at some time during the backoff.
  const endsAt = now + (retryAfterMs ?? run.backoffMs / 2);
  return { ...run, pausedAt: now, endsAt, hadRetryAfter: retryAfterMs !== undefined };
}

/** The cooldown and the learnt rate after these 429s. `unused` counts booked calls that they kept from being sent. */
export function afterThrottling(snapshot: Snapshot, calls: ThrottledCall[], unused: number): Update {
  const { now, learnt } = snapshot;
  const run = advance(snapshot, calls[0] as ThrottledCall);
  // Retry-After is kept to, and the backoff takes over when it has proved too short.
  const askedMs = Math.max(...calls.map((call) => call.retryAfterMs ?? 0));
  const backoffMs = askedMs > 0 && run.backoffMs <= BURST_BACKOFF_MS ? 0 : run.backoffMs;
  const pausedUntil = Math.max(snapshot.pausedUntil, now + askedMs, run.pausedAt + backoffMs);

  const notPassed = calls.length + unused;
  const quota = estimateQuota({ ...snapshot, calls: snapshot.calls - notPassed }, run);
  // A long pause can repeat a minute later, with the usual short ones in between.
  const earlier = quota?.confirmed && learnt?.ignored?.isLong ? learnt.ignored : undefined;
  const ignored = quota ? earlier : { endedAt: pausedUntil, isLong: askedMs > MAX_BACKOFF_MS };
  const [id, expiresAt] = [(learnt?.id ?? Math.floor(now)) + 1, pausedUntil + LEARNT_LIFE_MS];
  const next = { id, expiresAt, run, ignored, quota: quota ?? run.known, pacedMs: 0 };
  return { pausedUntil, notPassed, learnt: next };
}
