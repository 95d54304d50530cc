/** What the latest run of refusals showed about the quota. */
export interface Lesson {
  /** Tells one lesson from the next. */
  id: number;
  /** Calls that got through in the second before the first refusal. */
  accepted: number;
  /** The rate that was refused, in calls a second. 0 when calls were running free. */
  refusedRate: number;
  /** The upstream said how long to pause. */
  dictated: boolean;
  /** Time spent calling at the learnt rate since. Idle time proves nothing, and does not count. */
  pacedMs: number;
}

export interface Pace {
  /** What is left of the cooldown. */
  pausedMs: number;
  lesson?: Lesson | undefined;
}

export interface Booking {
  calls: number;
  /** How much of the timeline those calls take up. */
  spanMs: number;
  /** The lesson that the span was worked out from, or 0. */
  lessonId: number;
  /** A span further off than this would pass unused, and is not booked. */
  maxWaitMs: number;
}

export interface Rebuff {
  sentMsAgo: number;
  pauseMs: number;
  dictated: boolean;
  /** The rate in force, 0 for none. Left out when this refusal should not start a new lesson. */
  refusedRate?: number | undefined;
}

export interface Entry<T = object> {
  /** The key as it was asked for, which may be one of several spellings. */
  key: string;
  value: T;
  /** When the call for it was sent, on the clock of `performance.now()`. */
  fetchedAt: number;
}

/** The state that replicas share. Its methods never fail. */
export interface Store {
  /** A store in memory answers without a promise. The reader checks the entry's age. */
  get(key: string): Entry | undefined | Promise<Entry | undefined>;
  set(key: string, entry: Entry, ttlMs: number): Promise<void>;
  delete(key: string): Promise<void>;
  /** Books the next free span, which starts in `waitMs`. Books nothing in a cooldown or on an outdated lesson. */
  book(booking: Booking): Promise<Pace & { booked: boolean; waitMs: number }>;
  /** Records a call that was refused for the quota: starts or extends the cooldown, and learns from it. */
  rebuff(rebuff: Rebuff): Promise<Pace>;
  close(): void;
}

/** A booking this late keeps its place on the timeline, so that slow timers cost no throughput. */
export const CATCH_UP_MS = 20;
/** How far back booked calls are remembered. A refusal that takes longer to arrive is undercounted. */
export const HISTORY_MS = 5000;
export const LESSON_LIFE_MS = 600_000;
