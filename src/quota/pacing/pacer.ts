/** What the latest run of refusals showed about the quota. */
export interface Learnt {
  /** Tells one learnt rate from the next. */
  id: number;
  /** Calls that got through in the second before the first refusal. */
  accepted: number;
  /** The rate that was refused, in calls a second. 0 when calls were running free. */
  refusedRate: number;
  /** The upstream said how long to pause. */
  hadRetryAfter: boolean;
  /** Time spent calling at the learnt rate since. Idle time proves nothing, and does not count. */
  pacedMs: number;
}

export interface Pace {
  /** What is left of the cooldown. */
  pausedMs: number;
  learnt?: Learnt | undefined;
}

export interface Booking {
  calls: number;
  /** How much of the timeline those calls take up. */
  spanMs: number;
  /** The learnt rate that the span was worked out from, or 0. */
  learntId: number;
  /** A span further off than this would pass unused, and is not booked. */
  maxWaitMs: number;
}

export interface Throttling {
  sentMsAgo: number;
  pauseMs: number;
  hadRetryAfter: boolean;
  /** The rate in force, 0 for none. Left out when this refusal should not start a new learnt rate. */
  refusedRate?: number | undefined;
}

/** The timeline of calls, the cooldown and the learnt rate, which replicas share. Its methods never fail. */
export interface Pacer {
  /** Books the next free span, which starts in `waitMs`. Books nothing in a cooldown or on an outdated learnt rate. */
  book(booking: Booking): Promise<Pace & { booked: boolean; waitMs: number }>;
  /** Records a call that was refused for the quota: starts or extends the cooldown, and learns from it. */
  throttled(throttled: Throttling): Promise<Pace>;
}

/** A booking this late keeps its place on the timeline, so that slow timers cost no throughput. */
export const CATCH_UP_MS = 20;
/** How far back booked calls are remembered. A refusal that takes longer to arrive is undercounted. */
export const HISTORY_MS = 5000;
export const LEARNT_LIFE_MS = 600_000;
