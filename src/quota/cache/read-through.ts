import type { Entry, Store } from '../pacing/pacer.js';
import { createErrand, type Errand, type Party } from '../pending-call.js';
import { before } from '../time.js';

/** A request with this much more time than the call that it joined makes its own call if that one runs out. */
const WORTH_ASKING_AGAIN_MS = 1000;

export type CacheResult = 'hit' | 'miss' | 'shared';

export interface AskOnceOptions {
  store: Store;
  /** 0 keeps nothing. */
  ttlMs: number;
  /** Keys that normalise alike share one place in the cache, so that replacing or dropping one holds for all. */
  normalise?(key: string): string;
  ranOutOfTime(error: unknown): boolean;
  /** The error for a request whose own deadline comes before the end of a shared call. */
  timedOut(): Error;
  count(result: CacheResult): void;
}

type Fetch<T> = (errand: Errand) => Promise<T>;

export interface AskOnce<T> {
  /** With `fresh`, the answer was fetched after the request arrived. */
  ask(key: string, party: Party, fetch: Fetch<T>, fresh?: boolean): Entry<T> | Promise<Entry<T>>;
  forget(key: string): Promise<void>;
}

interface Running<T> {
  key: string;
  errand: Errand;
  /** Someone asked for a fresh answer, so the cached one must go even if this call fails. */
  replacesCached: boolean;
  answer?: Promise<Entry<T>>;
}

/** Answers from the cache, else from a call that is already under way, else from a new one. */
export function createAskOnce<T extends object>(options: AskOnceOptions): AskOnce<T> {
  const { store, ttlMs, normalise = (key) => key, ranOutOfTime, timedOut, count } = options;
  const latest = new Map<string, Running<T>>();

  async function fetchAndKeep(place: string, running: Running<T>, fetch: Fetch<T>): Promise<Entry<T>> {
    let entry: Entry<T> | undefined;
    try {
      const value = await fetch(running.errand);
      entry = { key: running.key, value, fetchedAt: running.errand.sentAt };
      return entry;
    } finally {
      // Only the latest call for a key may write, or a slow old answer could replace a newer one.
      const isLatest = latest.get(place) === running && latest.delete(place);
      if (ttlMs > 0 && isLatest && entry) await store.set(place, entry, ttlMs);
      else if (ttlMs > 0 && running.replacesCached) await store.delete(place);
    }
  }

  function call(key: string, party: Party, fetch: Fetch<T>, fresh: boolean): Promise<Entry<T>> {
    const place = normalise(key);
    const running = latest.get(place);
    if (!running?.answer || running.key !== key || (fresh && running.errand.sentAt < party.arrivedAt)) {
      count('miss');
      const started: Running<T> = { key, errand: createErrand(party), replacesCached: fresh };
      latest.set(place, started);
      started.answer = fetchAndKeep(place, started, fetch);
      return started.answer;
    }

    count('shared');
    const { errand, answer } = running;
    running.replacesCached ||= fresh;
    errand.parties.push(party);
    errand.onJoin?.(party);
    if (party.deadline < errand.deadline) return before(party.deadline, answer, timedOut);
    if (party.deadline - errand.deadline < WORTH_ASKING_AGAIN_MS) return answer;
    return answer.catch((error) =>
      ranOutOfTime(error) ? call(key, party, fetch, fresh) : Promise.reject(error),
    );
  }

  // The age is checked here, and not left to the store, since Redis may have stored an entry late.
  function isHit(entry: Entry | undefined, key: string): entry is Entry<T> {
    const hit = entry?.key === key && performance.now() - entry.fetchedAt < ttlMs;
    if (hit) count('hit');
    return hit;
  }

  return {
    ask(key, party, fetch, fresh = party.fresh) {
      const cached = ttlMs === 0 || fresh ? undefined : store.get(normalise(key));
      if (cached instanceof Promise)
        return cached.then((entry) => (isHit(entry, key) ? entry : call(key, party, fetch, fresh)));
      return isHit(cached, key) ? cached : call(key, party, fetch, fresh);
    },

    forget(key) {
      latest.delete(normalise(key));
      return store.delete(normalise(key));
    },
  };
}
