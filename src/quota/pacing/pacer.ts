import type { Requester } from '../requester.js';
import { sleep } from '../time.js';
import { FIRST_STATE, type QuotaStore, type Reading } from './quota-store.js';
import { after429, FIRST_BACKOFF_MS, givenRate, measuredRate, type ThrottledCall } from './rules.js';

/** A span that is too far off to book is asked for again after this long. */
const BOOK_AGAIN_MS = 50;

export interface PacerOptions {
  store: QuotaStore;
  /** `RSA_MAX_RPS`. With it, no measured rate is used. */
  maxRps?: number | undefined;
  /** Called with what is left of a pause each time that this process hears of it, so often more than once. */
  onPause?: ((ms: number) => void) | undefined;
}

/** A place on the timeline, for one call or a few. */
export interface Reservation {
  /** When it is, on the store's clock. */
  at: number;
  /** The rate in force, in calls a second. */
  rate: number;
}

/** Its times are on the clock of `performance.now()`. */
export interface Pacer {
  /** Takes on the pause and the measured rate that the store already holds. */
  start(): Promise<void>;
  /** The rate of `RSA_MAX_RPS`, or else the measured one as it has risen by this time. Infinite when there is neither. */
  rate(time?: number): number;
  /** Whether the rate holds this request's calls back. A pause holds back everyone's. */
  paces(requester: Requester): boolean;
  pausedUntil(): number;
  /** When the next paced call can be sent, as far as the last booking showed. */
  nextPacedAt(): number;
  /** How long the store took to answer the last booking. */
  roundTripMs(): number;
  /** Resolves when so many calls may be sent. Undefined means that nothing was reserved, and the caller asks anew. */
  reserve(calls: number, isPaced: boolean, maxWaitMs: number): Promise<Reservation | undefined>;
  /** Gives back calls that were reserved and not sent. */
  giveBack(reservation: Reservation, calls: number): void;
  /** Notes a 429, which pauses everyone. Resolves when the store has it. */
  note429(reservation: Reservation, retryAfterMs: number | undefined): Promise<void>;
}

/** Says when calls may be sent to RSA: never during a pause, and paced ones no faster than the rate. */
export function createPacer({ store, maxRps, onPause }: PacerOptions): Pacer {
  const unstored429s: ThrottledCall[] = [];
  let storing = Promise.resolve();
  let state = FIRST_STATE;
  let pausedUntil = -Infinity;
  let nextPacedAt = 0;
  let roundTripMs = 0;

  const rate = (time = performance.now()): number =>
    maxRps === undefined ? measuredRate(state, time - pausedUntil) : givenRate(maxRps);

  function pause(ms: number): void {
    pausedUntil = Math.max(pausedUntil, performance.now() + ms);
    if (ms > 0) onPause?.(ms);
  }

  function adopt(reading: Reading): void {
    state = reading.state;
    pause(state.pause.endsAt - reading.now);
  }

  /** A burst brings many 429s at once, and they share one update of the store. */
  async function store429s(): Promise<void> {
    const refused = unstored429s.splice(0);
    if (refused.length === 0) return;
    const updated = await store.update(({ now, state: stored }, history) =>
      refused.reduce((state, call) => after429({ now, state }, history, call), stored),
    );
    adopt(updated);
  }

  return {
    start: async () => adopt(await store.read()),
    rate,
    // A measured rate is a guess, so it holds back only those who have offered to wait.
    paces: ({ prefersToWait }) => (maxRps !== undefined || prefersToWait) && rate() < Infinity,
    pausedUntil: () => pausedUntil,
    nextPacedAt: () => Math.max(pausedUntil, nextPacedAt),
    roundTripMs: () => roundTripMs,

    async reserve(calls, isPaced, maxWaitMs) {
      const askedAt = performance.now();
      const rateNow = rate(askedAt);
      const spanMs = (calls * 1000) / rateNow;
      const booked = await store.book({ calls, spanMs, revision: state.revision, isPaced, maxWaitMs });
      const { at, waitMs } = booked;
      roundTripMs = performance.now() - askedAt;
      adopt(booked);
      if (isPaced) nextPacedAt = performance.now() + waitMs;
      if (waitMs > 0) await sleep(at === undefined ? Math.min(waitMs, BOOK_AGAIN_MS) : waitMs);
      return at === undefined ? undefined : { at, rate: rateNow };
    },

    giveBack: ({ at }, calls) => void store.giveBack(at, calls),

    note429({ at, rate }, retryAfterMs) {
      // At once, since the store may take a moment to answer.
      pause(retryAfterMs ?? FIRST_BACKOFF_MS);
      void store.giveBack(at, 1);
      unstored429s.push({ at, rate, retryAfterMs });
      storing = storing.then(store429s);
      return storing;
    },
  };
}
