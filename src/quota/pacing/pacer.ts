/** So many calls a second, counted over a window of this length. */
export type Limit = { rate: number; windowMs: number };

export interface Quota extends Limit {
  /** Two counts in a row have agreed on it. */
  confirmed: boolean;
  /** The calls in a window that two counts last agreed on, or 0. */
  remembered: number;
}

/** A run of 429s with next to nothing passing between them. Times are on the pacer's clock. */
export interface Run {
  /** When the first throttled call was sent. */
  startedAt: number;
  /** When the cooldown ended of the run that it repeats, or else of the run before it. */
  previousEndedAt: number;
  /** When the latest cooldown began. */
  pausedAt: number;
  backoffMs: number;
  /** When the quota is thought to let calls pass again. */
  endsAt: number;
  hadRetryAfter: boolean;
  /** The rate in force as it started, or 0. */
  rate: number;
  /** Calls were not paced, and most of the last minute's came just before it. */
  isBurst: boolean;
  /** The quota as it was known before, and the window to count over. */
  known?: Quota | undefined;
  windowMs: number;
  /** It came soon after a run that was ignored. */
  repeats: boolean;
}

export interface Learnt {
  /** Changes with every 429. */
  id: number;
  expiresAt: number;
  run: Run;
  /** The last run that was ignored, while another may still repeat it. */
  ignored?: { endedAt: number; isLong: boolean } | undefined;
  quota?: Quota | undefined;
  /** Time spent calling since the run. */
  pacedMs: number;
}

export interface Pace {
  /** What is left of the cooldown. Negative once it is over. */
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
  read(): Promise<Pace>;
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

/** How far off a time may be after its conversion to the pacer's clock. */
export const CLOCK_ERROR_MS = 25;
