import { type CallerKey, callerOf, type Requester } from '../requester.js';
import { addTo } from './counts.js';

const MAX_QUEUED = 20_000;
/**
 * A request may queue another call while its load is under this many times the free room. Its load is its own queued
 * calls plus its caller's, so its own count twice. A request alone thus stops at 19,000 calls, which is 19 times the
 * 1,000 that are then free, and whoever comes next has most of those.
 */
const MAX_LOAD_PER_FREE = 2 * 19;

export interface Capacity {
  used(): number;
  hasRoomFor(requester: Requester): boolean;
  /** Notes that this many of a request's calls have entered the queue, or have left it if negative. */
  change(requester: Requester, calls: number): void;
}

/** Bounds the queue, so that no request or caller can fill it. */
export function createCapacity(): Capacity {
  const byRequest = new Map<Requester, number>();
  const byCaller = new Map<CallerKey, number>();
  let used = 0;

  return {
    used: () => used,

    hasRoomFor(requester) {
      const load = (byRequest.get(requester) ?? 0) + (byCaller.get(callerOf(requester)) ?? 0);
      return load < MAX_LOAD_PER_FREE * (MAX_QUEUED - used);
    },

    change(requester, calls) {
      used += calls;
      addTo(byRequest, requester, calls);
      addTo(byCaller, callerOf(requester), calls);
    },
  };
}
