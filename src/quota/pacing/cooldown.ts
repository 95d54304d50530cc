import { callsSince, estimateQuota, SHORTEST_WINDOW_MS } from './estimate.js';
import type { Snapshot, Throttling, Update } from './pacer.js';

export const FIRST_BACKOFF_MS = 250;
const BURST_BACKOFF_MS = 1000;
const MAX_BACKOFF_MS = 5000;
/** How far off a time may be after its conversion to the pacer's clock. */
const CLOCK_ERROR_MS = 50;
const LEARNT_LIFE_MS = 600_000;
const UNCONFIRMED_IDLE_MS = 30_000;
const AGREES_WITHIN = 0.3;
/** The quota has recovered when this share of a window's calls has passed since the last cooldown. */
const RECOVERED_SHARE = 0.2;

/** A call that got a 429. Its time is on the clock of `performance.now()`. */
export interface ThrottledCall {
  sentAt: number;
  retryAfterMs: number | undefined;
  /** The rate in force, in calls a second. 0 when calls were running free. */
  rate: number;
  /** Calls were running free, and several at once. */
  inBurst: boolean;
}

/**
 * Whether a 429 starts a new run. A few calls may pass while the quota is still used up, as old ones leave a sliding
 * window or a bucket refills, so that alone does not end a run.
 */
function startsNewRun(snapshot: Snapshot, sentAt: number): boolean {
  const { learnt, pausedUntil } = snapshot;
  if (!learnt || sentAt - pausedUntil > MAX_BACKOFF_MS) return true;
  const passedSince = callsSince(snapshot, pausedUntil) - callsSince(snapshot, sentAt) - 1;
  return passedSince >= Math.max(2, learnt.passed * RECOVERED_SHARE);
}

function advance(snapshot: Snapshot, call: ThrottledCall): Throttling {
  const { now, learnt, pausedUntil } = snapshot;
  const { retryAfterMs, rate, inBurst } = call;
  const sentAt = now - (performance.now() - call.sentAt);
  const run = startsNewRun(snapshot, sentAt) ? undefined : learnt?.throttling;
  // It was under way when the cooldown began, or its replica had not yet heard of that.
  if (run && sentAt < pausedUntil - CLOCK_ERROR_MS) return run;

  const first = inBurst ? BURST_BACKOFF_MS : FIRST_BACKOFF_MS;
  const backoffMs = run ? Math.min(run.backoffMs * 2, MAX_BACKOFF_MS) : first;
  const windowMs = learnt && !learnt.doubtful ? learnt.windowMs : 0;
  const earlierRate = learnt && learnt.windowMs > SHORTEST_WINDOW_MS ? learnt.rate : 0;
  return {
    ...(run ?? { startedAt: sentAt, previousEndedAt: pausedUntil, rate, windowMs, earlierRate }),
    pausedAt: now,
    backoffMs,
    // With no Retry-After, the quota recovers at some time during the backoff.
    endsAt: now + (retryAfterMs ?? backoffMs / 2),
    hadRetryAfter: retryAfterMs !== undefined,
  };
}

/** The cooldown and the learnt rate after these 429s. `unused` counts booked calls that they kept from being sent. */
export function afterThrottling(snapshot: Snapshot, calls: ThrottledCall[], unused: number): Update {
  const { now, learnt } = snapshot;
  const throttling = advance(snapshot, calls[0] as ThrottledCall);
  // Retry-After is kept to, and the backoff takes over when it has proved too short.
  const askedMs = Math.max(...calls.map((call) => call.retryAfterMs ?? 0));
  const backoffMs = askedMs > 0 && throttling.backoffMs <= BURST_BACKOFF_MS ? 0 : throttling.backoffMs;
  const pausedUntil = Math.max(snapshot.pausedUntil, now + askedMs, throttling.pausedAt + backoffMs);

  const notPassed = calls.length + unused;
  const estimate = estimateQuota({ ...snapshot, calls: snapshot.calls - notPassed }, throttling);
  // A long window is only tested every few minutes, and must not be forgotten in between.
  const expiresAt = now + Math.max(LEARNT_LIFE_MS, 15 * estimate.windowMs);
  // One long run may as well have been a passing fault, which must not hold the rate down for minutes.
  const isConfirmed =
    estimate.windowMs <= SHORTEST_WINDOW_MS ||
    Math.abs(throttling.earlierRate / estimate.rate - 1) < AGREES_WITHIN;
  const doubtAt = isConfirmed ? undefined : pausedUntil + UNCONFIRMED_IDLE_MS;
  const id = (learnt?.id ?? Math.floor(now)) + 1;
  return { pausedUntil, notPassed, learnt: { ...estimate, id, expiresAt, doubtAt, throttling, pacedMs: 0 } };
}
