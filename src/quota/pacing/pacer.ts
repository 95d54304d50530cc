/** A run of 429s with next to nothing passing between them. Times are on the pacer's clock. */
export interface Throttling {
  /** When the first throttled call was sent. */
  startedAt: number;
  /** When the cooldown of the run before it ended. */
  previousEndedAt: number;
  /** When the latest cooldown began. */
  pausedAt: number;
  backoffMs: number;
  /** When the quota is thought to let calls pass again. */
  endsAt: number;
  /** The rate in force when it started, in calls a second. 0 when calls were running free. */
  rate: number;
  /** The length of the quota's window, as far as it was known when it started. */
  windowMs: number;
  /** The rate that an earlier run showed over a window of more than a second, or 0. */
  earlierRate: number;
  hadRetryAfter: boolean;
}

/** What the latest run of 429s showed about the quota. */
export interface Learnt {
  /** Changes whenever the rest does. */
  id: number;
  expiresAt: number;
  throttling: Throttling;
  /** Calls that passed in the window. */
  passed: number;
  windowMs: number;
  /** Calls a second. */
  rate: number;
  /** The 429s say little about the quota, so `rate` is only where the search starts. */
  doubtful: boolean;
  /** Set until a second run agrees. The estimate turns doubtful at this time, put off by `pacedMs`. */
  doubtAt?: number | undefined;
  /** Time spent calling at this rate since. Idle time proves nothing, and does not count. */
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
  /** Calls of earlier bookings that were never sent. */
  unused: number;
}

/** A time, and the number of calls that had been counted before it. */
export type Sample = [at: number, calls: number];

export interface Snapshot {
  now: number;
  pausedUntil: number;
  learnt?: Learnt | undefined;
  /** The calls booked so far, less those that were throttled or never sent. */
  calls: number;
  /** Oldest first. */
  history: Sample[];
}

export interface Update {
  pausedUntil: number;
  learnt: Learnt;
  /** Calls to take off the count. */
  notPassed: number;
}

/** The timeline of calls, the cooldown and the learnt rate, which replicas share. Its methods never fail. */
export interface Pacer {
  /** Books the next free span, which starts in `waitMs`. Books nothing in a cooldown or on an outdated rate. */
  book(booking: Booking): Promise<Pace & { booked: boolean; waitMs: number }>;
  /** Stores what `change` makes of the present state. It may be called again, if another replica came between. */
  update(change: (snapshot: Snapshot) => Update): Promise<Pace>;
}

/** A booking this late keeps its place on the timeline, so that slow timers cost no throughput. */
export const CATCH_UP_MS = 20;
/** A little over the longest window that is learnt. */
export const HISTORY_MS = 70_000;
export const SAMPLE_EVERY_MS = 10;
