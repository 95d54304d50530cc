import type { PendingCall } from '../pending-call.js';
import { type CallerKey, callerOf, type Requester } from '../requester.js';
import { addTo } from './counts.js';

export interface Slots {
  inUse(): number;
  /** How many are free beside those that are kept for requests that hold none. */
  freeForAll(): number;
  holdsAny(requester: Requester): boolean;
  allows(requester: Requester, pending: PendingCall): boolean;
  take(requester: Requester, pending: PendingCall): void;
  release(requester: Requester, pending: PendingCall): void;
}

/** Whether this request is asking again. One that does not wait may have joined the call, and asks for the first time. */
const asksAgain = ({ prefersToWait }: Requester, { isAskedAgain }: PendingCall): boolean =>
  prefersToWait && isAskedAgain;

/**
 * The limit on calls under way, each of which holds a slot. So that one party's hanging calls cannot take every slot:
 * - a tenth of the slots is kept for requests that hold none;
 * - a caller leaves one to other callers, and a request leaves one to its caller's other requests, unless that would
 *   allow it fewer than two;
 * - calls that are asked for again hold at most half, since all of them may hang as they did before.
 */
export function createSlots(total: number): Slots {
  const sharedSlots = total - Math.floor(total / 10);
  const maxPerCaller = Math.max(2, total - 1);
  const byRequest = new Map<Requester, number>();
  const byCaller = new Map<CallerKey, number>();
  const requestsByCaller = new Map<CallerKey, number>();
  let inUse = 0;
  let askedAgain = 0;

  return {
    inUse: () => inUse,
    freeForAll: () => Math.max(0, sharedSlots - inUse),
    holdsAny: (requester) => byRequest.has(requester),
    allows(requester, pending) {
      const caller = callerOf(requester);
      if (inUse >= total || (byCaller.get(caller) ?? 0) >= maxPerCaller) return false;
      if (asksAgain(requester, pending) && askedAgain >= total / 2) return false;
      const held = byRequest.get(requester);
      if (held === undefined) return true;
      const hasNamedCaller = requester.caller !== undefined;
      if (hasNamedCaller && held >= Math.max(2, maxPerCaller - 1)) return false;
      // Each request of another caller, beyond its first, may have taken a kept slot. This request may go as far into
      // the kept ones, or a caller with many requests would keep it from ever getting a second slot.
      const extraRequestsOfOthers =
        byRequest.size - requestsByCaller.size - ((requestsByCaller.get(caller) ?? 1) - 1);
      return inUse < sharedSlots || inUse < Math.min(sharedSlots + extraRequestsOfOthers, maxPerCaller);
    },
    take(requester, pending) {
      inUse += 1;
      if (asksAgain(requester, pending)) askedAgain += 1;
      addTo(byCaller, callerOf(requester), 1);
      if (addTo(byRequest, requester, 1) === 1) addTo(requestsByCaller, callerOf(requester), 1);
    },
    release(requester, pending) {
      inUse -= 1;
      if (asksAgain(requester, pending)) askedAgain -= 1;
      addTo(byCaller, callerOf(requester), -1);
      if (addTo(byRequest, requester, -1) === 0) addTo(requestsByCaller, callerOf(requester), -1);
    },
  };
}
