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
const LONGEST_WINDOW_MS = 65_000;
/** `Retry-After` is in whole seconds, so the quota may have room up to this much sooner. */
const ROUNDING_MS = 1000;
/** A period with fewer calls, or with fewer in each second, is too quiet to show a quota. */
const FEWEST_CALLS = 10;
const LOWEST_RATE = 1;

/** Calls that are sent evenly do not arrive evenly, so a quota is not used to its last call. */
const SHARE_OF_MEASURED = 0.95;
const SHARE_OF_GIVEN = 0.96;
const SHORTEST_PERIOD_MS = 10_000;
/** In calls a second. A rate above this is taken as no limit. */
const MAX_RATE = 10_000;

/**
 * A rate that was measured from a burst is too high, and rightly falls at many pauses with few calls between them.
 * Dropping it costs a new burst of 429s, so this many calls have to pass first.
 */
const CALLS_BEFORE_DROP = 200;

/** A call that got a 429. */
export interface RefusedCall {
  /** When it was sent, on the store's clock. */
  at: number;
  /** The rate that was in force then, in calls a second. */
  rate: number;
  retryAfterMs: number | undefined;
}

export function callsBetween(history: History, from: number, to: number): number {
  return history.reduce((sum, [at, calls]) => (at >= from && at <= to ? sum + calls : sum), 0);
}

/** Pause: with no `Retry-After` it doubles, for as long as the first calls after a pause are refused too. */
function backoffAfter(previous: Pause, call: RefusedCall, history: History): number {
  const isFirst =
    call.at - previous.endsAt < HISTORY_MS && callsBetween(history, previous.endsAt, call.at) <= 0;
  const doubled = Math.min(2 * previous.backoffMs, LONGEST_BACKOFF_MS);
  return Math.max(FIRST_BACKOFF_MS, isFirst ? doubled : 0);
}

/** Measure: of the periods that end at this time, the one with the highest rate shows the quota and its window. */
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

/** Drop: the rate falls when RSA refuses a call that kept under it. If the 429s were ours, slowing down would end that. */
function countCallsWhileFalling(previous: Pause, call: RefusedCall, history: History): number | undefined {
  if (!previous.quota || call.rate >= previous.quota.rate) return undefined;
  return (previous.callsWhileFalling ?? 0) + callsBetween(history, previous.endsAt, call.at);
}

/** The state after a 429. `history` is already without the refused call. */
export function afterRefusal({ now, state }: Reading, history: History, call: RefusedCall): QuotaState {
  // Calls that were under way together share one pause.
  const previousPause = call.at >= state.pause.endsAt ? state.pause : state.previousPause;
  const backoffMs = backoffAfter(previousPause, call, history);
  const pauseMs = call.retryAfterMs ?? backoffMs;
  const measured = measure(history, call.at + Math.max(0, pauseMs - ROUNDING_MS));
  const quota = measured && { ...measured, rate: Math.min(measured.rate, call.rate) };
  const callsWhileFalling = countCallsWhileFalling(previousPause, call, history);
  const isDropped =
    previousPause.callsWhileFalling !== undefined && (callsWhileFalling ?? 0) >= CALLS_BEFORE_DROP;
  // A quota that took a minute to run out may have a window that long, however short the pause is.
  const lastedMs = previousPause.endsAt > 0 ? call.at - previousPause.endsAt : 0;
  const periodMs = Math.max(
    SHORTEST_PERIOD_MS,
    quota?.windowMs ?? 0,
    lastedMs <= LONGEST_WINDOW_MS ? lastedMs : 0,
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
    periodMs,
  };
}

/** The rate that `RSA_MAX_RPS` allows, in calls a second. */
export const givenRate = (maxRps: number): number => SHARE_OF_GIVEN * maxRps;

/** Return: the rate is level for one period after the pause, double after two, and without a limit after four. */
export function measuredRate({ pause: { quota }, periodMs }: QuotaState, sincePauseMs: number): number {
  if (!quota) return Infinity;
  const periods = Math.max(0, sincePauseMs) / periodMs;
  const rate = SHARE_OF_MEASURED * quota.rate * 2 ** ((periods / 2) ** 4);
  return rate > MAX_RATE ? Infinity : rate;
}
