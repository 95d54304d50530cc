// What pacing has to remember, and the interface of the place where it is kept: this process's memory, or Redis.

/** RSA's quota as it was measured: so many calls a second, counted over a window of this length. */
export interface Quota {
  rate: number;
  windowMs: number;
}

/** A time in which no call is sent because of a 429, and what was measured as it began. */
export interface Pause {
  endsAt: number;
  /** How long it is, or would be, with no `Retry-After`. */
  backoffMs: number;
  quota?: Quota | undefined;
  /** Set if the measured rate fell at this pause. The calls that RSA has accepted during the present run of such falls. */
  callsWhileFalling?: number | undefined;
}

/** What the 429s so far have left behind. Its times are on the store's clock. */
export interface QuotaState {
  /** Rises at each 429, so that a replica can tell that its rate is out of date. */
  revision: number;
  pause: Pause;
  previousPause: Pause;
  /** How long calls stay at the measured rate after the pause, before they speed up. */
  levelMs: number;
}

const NO_PAUSE: Pause = { endsAt: 0, backoffMs: 0 };
export const FIRST_STATE: QuotaState = { revision: 0, pause: NO_PAUSE, previousPause: NO_PAUSE, levelMs: 0 };

/** How many calls were sent at each time and not refused, oldest first. Calls still under way are among them. */
export type History = [at: number, calls: number][];

/** The state, with the time on the store's clock at which it was read. */
export interface Reading {
  now: number;
  state: QuotaState;
}

export interface Booking {
  calls: number;
  /** How much of the timeline those calls take up. */
  spanMs: number;
  /** The revision of the state that the span was worked out from. */
  revision: number;
  /** Whether the calls wait for their span. If not, they are sent now, and only put off the calls that do wait. */
  isPaced: boolean;
  /** A span further off than this would pass unused, and is not booked. */
  maxWaitMs: number;
}

export interface Booked extends Reading {
  /** How long it is until the calls may be sent. */
  waitMs: number;
  /** The time under which the history has the calls. Undefined when nothing was booked. */
  at?: number | undefined;
}

/**
 * Holds what replicas share: the state, the history, and the timeline, on which each call books a span of 1 ÷ rate so
 * that calls are evenly spaced. Its methods never fail.
 */
export interface QuotaStore {
  read(): Promise<Reading>;
  /** Books the next free span, and counts its calls. Books nothing during a pause, or for an outdated revision. */
  book(booking: Booking): Promise<Booked>;
  /** Takes booked calls out of the history, since they were refused or never sent. */
  giveBack(at: number, calls: number): Promise<void>;
  /** Stores what `change` makes of the state. It is called again if another replica came between. */
  update(change: (reading: Reading, history: History) => QuotaState): Promise<Reading>;
}

/** A booking this late keeps its place on the timeline, so that slow timers cost no throughput. */
export const CATCH_UP_MS = 20;
/** Calls that are not paced put off the others by at most this long, however many of them there were. */
export const MAX_GIVE_WAY_MS = 5000;
/** The history rounds times up to a multiple of this, which bounds its size at any rate. */
export const HISTORY_STEP_MS = 10;
/** A little over the longest window that is measured. */
export const HISTORY_MS = 70_000;
