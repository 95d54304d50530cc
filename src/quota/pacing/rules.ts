// What a 429 does to the pause and the measured rate: the rules of docs/quota.md, as plain functions.
import {
  HISTORY_MS,
  type History,
  type Pause,
  type Quota,
  type QuotaState,
  type Reading,
} from './quota-store.js';

export const FIRST_BACKOFF_MS = 1000;
const LONGEST_BACKOFF_MS = 5000;

const SHORTEST_WINDOW_MS = 1000;
/** A quota by the minute, with room for rounding. */
export const LONGEST_WINDOW_MS = 65_000;
/** `Retry-After` is in whole seconds, so the quota may have room up to this much sooner. */
const ROUNDING_MS = 1000;
/** A stretch of time with fewer calls, or with fewer in each second, is too quiet to show a quota. */
const FEWEST_CALLS = 10;
const LOWEST_RATE = 1;

/** Calls that are sent evenly do not arrive evenly, so a quota is not used to its last call. */
const SHARE_OF_MEASURED = 0.95;
const SHARE_OF_GIVEN = 0.96;
const SHORTEST_LEVEL_MS = 10_000;
/** In calls a second. A rate above this is taken as no limit. */
const MAX_RATE = 10_000;

/**
 * A rate that was measured from a burst is too high, and rightly falls at many pauses with few calls between them.
 * Dropping it costs a new burst of 429s, so this many calls have to pass first.
 */
const CALLS_BEFORE_DROP = 200;

/** A call that got a 429. */
export interface ThrottledCall {
  /** When it was sent, on the store's clock. */
  at: number;
  /** The rate that was in force then, in calls a second. */
  rate: number;
  retryAfterMs: number | undefined;
}

export function callsBetween(history: History, from: number, to: number): number {
  return history.reduce((sum, [at, calls]) => (at >= from && at <= to ? sum + calls : sum), 0);
}

/** The pause for a 429 with no `Retry-After`. It doubles for as long as the first calls after a pause get a 429 too. */
function backoffAfter(previous: Pause, call: ThrottledCall, history: History): number {
  const nothingPassed =
    call.at - previous.endsAt < HISTORY_MS && callsBetween(history, previous.endsAt, call.at) <= 0;
  const doubled = Math.min(2 * previous.backoffMs, LONGEST_BACKOFF_MS);
  return Math.max(FIRST_BACKOFF_MS, nothingPassed ? doubled : 0);
}

/** Estimates the quota and its window: of all stretches of time that have this end, the one with the highest rate. */
function measure(history: History, end: number): Quota | undefined {
  let busiest: Quota | undefined;
  let total = 0;
  for (const [at, calls] of history.toReversed()) {
    if (at > end || at < end - LONGEST_WINDOW_MS) continue;
    total += calls;
    const windowMs = Math.max(SHORTEST_WINDOW_MS, end - at);
    const rate = (total * 1000) / windowMs;
    if (total >= FEWEST_CALLS && rate >= (busiest?.rate ?? LOWEST_RATE)) busiest = { rate, windowMs };
  }
  return busiest;
}

/**
 * The measured rate falls when a call gets a 429 though it kept under that rate. Gives the calls that have passed since
 * the falls began, or undefined if this 429 is no fall.
 */
function countCallsWhileFalling(previous: Pause, call: ThrottledCall, history: History): number | undefined {
  if (!previous.quota || call.rate >= previous.quota.rate) return undefined;
  return (previous.callsWhileFalling ?? 0) + callsBetween(history, previous.endsAt, call.at);
}

/** The state after a 429. `history` is already without the refused call. */
export function after429({ now, state }: Reading, history: History, call: ThrottledCall): QuotaState {
  // Calls that were under way together share one pause.
  const previousPause = call.at >= state.pause.endsAt ? state.pause : state.previousPause;
  const backoffMs = backoffAfter(previousPause, call, history);
  const pauseMs = call.retryAfterMs ?? backoffMs;
  const measured = measure(history, call.at + Math.max(0, pauseMs - ROUNDING_MS));
  const quota = measured && { ...measured, rate: Math.min(measured.rate, call.rate) };
  const callsWhileFalling = countCallsWhileFalling(previousPause, call, history);
  // Slowing down twice has not ended the 429s, so they have another cause, and the measurement is discarded.
  const isDropped =
    previousPause.callsWhileFalling !== undefined && (callsWhileFalling ?? 0) >= CALLS_BEFORE_DROP;
  // A quota that took a minute to run out may have a window that long, however short the pause is.
  const sincePreviousMs = previousPause.endsAt > 0 ? call.at - previousPause.endsAt : 0;
  const levelMs = Math.max(
    SHORTEST_LEVEL_MS,
    quota?.windowMs ?? 0,
    sincePreviousMs <= LONGEST_WINDOW_MS ? sincePreviousMs : 0,
  );
  return {
    revision: state.revision + 1,
    pause: {
      endsAt: Math.max(state.pause.endsAt, now + pauseMs),
      backoffMs,
      quota: isDropped ? undefined : quota,
      callsWhileFalling,
    },
    previousPause,
    levelMs,
  };
}

/** The rate that `RSA_MAX_RPS` allows, in calls a second. */
export const givenRate = (maxRps: number): number => SHARE_OF_GIVEN * maxRps;

/** The rate ramps up after a pause: it is level for `levelMs`, double after twice that, and unlimited after four times. */
export function measuredRate({ pause: { quota }, levelMs }: QuotaState, sincePauseMs: number): number {
  if (!quota) return Infinity;
  const periods = Math.max(0, sincePauseMs) / levelMs;
  const rate = SHARE_OF_MEASURED * quota.rate * 2 ** ((periods / 2) ** 4);
  return rate > MAX_RATE ? Infinity : rate;
}
