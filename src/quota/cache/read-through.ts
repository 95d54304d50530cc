import { createPendingCall, type PendingCall } from '../pending-call.js';
import type { Requester } from '../requester.js';
import { withDeadline } from '../time.js';
import type { Cache, Entry } from './cache.js';

/** A request with this much more time than the call that it joined makes its own call if that one runs out. */
const WORTH_OWN_CALL_MS = 1000;

export type CacheResult = 'hit' | 'miss' | 'shared';

export interface ReadThroughOptions {
  cache: Cache;
  /** 0 keeps nothing. */
  ttlMs: number;
  /** Keys that normalise alike share one entry in the cache, so that replacing or dropping one holds for all. */
  normalise?: ((key: string) => string) | undefined;
  /** The call failed only because of its first caller's deadline. */
  ranOutOfTime(error: unknown, pending: PendingCall): boolean;
  /** The error for a request whose own deadline comes before the end of a shared call. `waitMs` is set if that is queued. */
  timedOut(waitMs: number | undefined): Error;
  count(result: CacheResult): void;
}

type Fetch<T> = (pending: PendingCall) => Promise<T>;

export interface ReadThrough<T> {
  /** With `fresh`, the answer was fetched after the request arrived. */
  get(key: string, requester: Requester, fetch: Fetch<T>, fresh?: boolean): Entry<T> | Promise<Entry<T>>;
  /** The answer, if it is in this process's memory. */
  peek(key: string): Entry<T> | undefined;
  forget(key: string): Promise<void>;
}

interface Running<T> {
  key: string;
  pending: PendingCall;
  /** Someone asked for a fresh answer, so the cached one must go even if this call fails. */
  replacesCached: boolean;
  giveBack: (() => void) | undefined;
  answer?: Promise<Entry<T>>;
}

/** Answers from the cache, else from a call that is already under way, else from a new one. */
export function createReadThrough<T extends object>(options: ReadThroughOptions): ReadThrough<T> {
  const { cache, ttlMs, normalise = (key) => key, ranOutOfTime, timedOut, count } = options;
  const underWay = new Map<string, Running<T>>();

  /** Leaves an entry that answers no key, so that a call which was sent earlier cannot bring the old answer back. */
  const drop = (cacheKey: string, asOf: number): unknown =>
    cache.set(cacheKey, { key: '', value: {}, fetchedAt: Math.min(asOf, performance.now()) }, ttlMs);

  async function fetchAndKeep(cacheKey: string, running: Running<T>, fetch: Fetch<T>): Promise<Entry<T>> {
    let entry: Entry<T> | undefined;
    try {
      const value = await fetch(running.pending);
      entry = { key: running.key, value, fetchedAt: running.pending.sentAt };
      return entry;
    } finally {
      if (running.pending.sentAt === Infinity) running.giveBack?.();
      if (underWay.get(cacheKey) === running) underWay.delete(cacheKey);
      if (ttlMs > 0 && entry) await cache.set(cacheKey, entry, ttlMs);
      else if (ttlMs > 0 && running.replacesCached) await drop(cacheKey, running.pending.sentAt);
    }
  }

  function call(key: string, requester: Requester, fetch: Fetch<T>, fresh: boolean): Promise<Entry<T>> {
    const cacheKey = normalise(key);
    const running = underWay.get(cacheKey);
    if (!running?.answer || running.key !== key || (fresh && running.pending.sentAt < requester.arrivedAt)) {
      const giveBack = requester.allowance?.spend();
      count('miss');
      const started: Running<T> = {
        key,
        pending: createPendingCall(requester),
        replacesCached: fresh,
        giveBack,
      };
      underWay.set(cacheKey, started);
      started.answer = fetchAndKeep(cacheKey, started, fetch);
      return started.answer;
    }

    count('shared');
    const { pending, answer } = running;
    running.replacesCached ||= fresh;
    pending.requesters.push(requester);
    pending.onJoin?.(requester);
    // The call has its first request's deadline, so a request with another deadline needs handling of its own.
    if (requester.deadline < pending.deadline) {
      const giveUp = (): Error =>
        timedOut(pending.onJoin ? Math.max(1, pending.earliestAt - performance.now()) : undefined);
      const isPausedTooLong = pending.earliestAt > requester.deadline;
      return withDeadline(isPausedTooLong ? 0 : requester.deadline, answer, giveUp);
    }
    if (requester.deadline - pending.deadline < WORTH_OWN_CALL_MS) return answer;
    return answer.catch((error) =>
      ranOutOfTime(error, pending) ? call(key, requester, fetch, fresh) : Promise.reject(error),
    );
  }

  // The age is checked here, and not left to the cache, since Redis may have stored an entry late.
  function isHit(entry: Entry | undefined, key: string): entry is Entry<T> {
    const hit = entry?.key === key && performance.now() - entry.fetchedAt < ttlMs;
    if (hit) count('hit');
    return hit;
  }

  return {
    get(key, requester, fetch, fresh = requester.fresh) {
      const cached = ttlMs === 0 || fresh ? undefined : cache.get(normalise(key));
      if (cached instanceof Promise)
        return cached.then((entry) => (isHit(entry, key) ? entry : call(key, requester, fetch, fresh)));
      return isHit(cached, key) ? cached : call(key, requester, fetch, fresh);
    },

    peek(key) {
      const cached = ttlMs === 0 ? undefined : cache.peek?.(normalise(key));
      return isHit(cached, key) ? cached : undefined;
    },

    async forget(key) {
      underWay.delete(normalise(key));
      if (ttlMs > 0) await drop(normalise(key), performance.now());
    },
  };
}
