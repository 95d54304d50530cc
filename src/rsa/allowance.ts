import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { Allowance } from '../quota/requester.js';
import { RsaFailure } from './failure.js';

const MINUTE_MS = 60_000;
/** Past this many calls in all, the people who called longest ago start afresh. */
const MAX_CALLS_KEPT = 200_000;
/** A person's entry takes about as much memory as this many calls. */
const ENTRY_OVERHEAD = 10;

interface Spent {
  /** Oldest first. */
  times: number[];
  warnedAt: number;
}

/** Holds each caller who may read only their own user to so many calls in any one minute. 0 is no limit. */
export function createAllowances(perMinute: number, log: Logger): (person: string) => Allowance | undefined {
  const people = new LRUCache<string, Spent>({ maxSize: MAX_CALLS_KEPT + perMinute });

  function spend(person: string): () => void {
    const now = performance.now();
    const spent = people.get(person) ?? { times: [], warnedAt: -Infinity };
    const { times } = spent;
    while ((times[0] ?? now) <= now - MINUTE_MS) times.shift();
    if (times.length >= perMinute) {
      if (now - spent.warnedAt >= MINUTE_MS) {
        spent.warnedAt = now;
        log.warn({ person, limit: perMinute }, 'A self-service caller has reached MAX_SELF_CALLS_PER_MINUTE');
      }
      throw new RsaFailure('self-limit', { waitMs: (times[0] ?? now) + MINUTE_MS - now });
    }
    times.push(now);
    // A new object, since the cache does not take a new size for the one that it has.
    people.set(person, { ...spent }, { size: ENTRY_OVERHEAD + times.length });
    return () => {
      if (times.includes(now)) times.splice(times.indexOf(now), 1);
    };
  }

  return (person) => (perMinute > 0 ? { spend: () => spend(person) } : undefined);
}
