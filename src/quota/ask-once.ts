import { createErrand, type Errand, type Party } from './errand.js';
import type { Store } from './store.js';
import { before } from './time.js';

/** A party with this much more time than the errand that it joined asks again if that one runs out. */
const WORTH_ASKING_AGAIN_MS = 1000;

export type CacheResult = 'hit' | 'miss' | 'shared';

export interface AskOnceOptions {
  store: Store;
  /** 0 keeps nothing. */
  ttlMs: number;
  ranOutOfTime(error: unknown): boolean;
  /** The error for a party whose own deadline comes before the end of a shared call. */
  timedOut(): Error;
  count(result: CacheResult): void;
}

export interface AskOnce<T> {
  ask(key: string, party: Party, fetch: (errand: Errand) => Promise<T>): T | Promise<T>;
  forget(key: string): Promise<void>;
}

interface Flight<T> {
  errand: Errand;
  answer: Promise<T>;
}

/** Answers from the cache, else from a call that is already under way, else from a new one. */
export function createAskOnce<T extends object>(options: AskOnceOptions): AskOnce<T> {
  const { store, ttlMs, ranOutOfTime, timedOut, count } = options;
  type Fetch = (errand: Errand) => Promise<T>;
  const flights = new Map<string, Flight<T>>();

  async function fly(key: string, errand: Errand, fetch: Fetch): Promise<T> {
    // A later call has taken over when a party needed a fresher answer. Only the latest is kept.
    const isLatest = (): boolean => flights.get(key)?.errand === errand;
    try {
      const value = await fetch(errand);
      if (ttlMs > 0 && isLatest()) await store.set(key, value, ttlMs);
      return value;
    } catch (error) {
      if (ttlMs > 0 && errand.parties[0]?.fresh) await store.delete(key);
      throw error;
    } finally {
      if (isLatest()) flights.delete(key);
    }
  }

  function join(key: string, party: Party, fetch: Fetch, { errand, answer }: Flight<T>): Promise<T> {
    count('shared');
    errand.parties.push(party);
    errand.onJoin?.(party);
    if (party.deadline < errand.deadline) return before(party.deadline, answer, timedOut);
    if (party.deadline - errand.deadline < WORTH_ASKING_AGAIN_MS) return answer;
    return answer.catch((error) => (ranOutOfTime(error) ? call(key, party, fetch) : Promise.reject(error)));
  }

  function call(key: string, party: Party, fetch: Fetch): Promise<T> {
    const flight = flights.get(key);
    if (flight && (!party.fresh || flight.errand.sentAt >= party.arrivedAt)) {
      return join(key, party, fetch, flight);
    }
    count('miss');
    const errand = createErrand(party);
    const answer = fly(key, errand, fetch);
    flights.set(key, { errand, answer });
    return answer;
  }

  function use(cached: unknown, key: string, party: Party, fetch: Fetch): T | Promise<T> {
    if (cached === undefined) return call(key, party, fetch);
    count('hit');
    return cached as T;
  }

  return {
    ask(key, party, fetch) {
      const cached = ttlMs === 0 || party.fresh ? undefined : store.get(key);
      return cached instanceof Promise
        ? cached.then((value) => use(value, key, party, fetch))
        : use(cached, key, party, fetch);
    },
    forget: (key) => store.delete(key),
  };
}
