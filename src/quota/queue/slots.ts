import { type CallerKey, callerOf, type PendingCall, type Requester } from '../pending-call.js';
import { add } from './counts.js';

export interface Slots {
  inUse(): number;
  /** How many are free for a request that already holds some. */
  open(): number;
  holdsAny(requester: Requester): boolean;
  allows(requester: Requester, pending: PendingCall): boolean;
  take(requester: Requester, pending: PendingCall): void;
  release(requester: Requester, pending: PendingCall): void;
}

/** A request that does not wait may join such a call, and is asking for the first time. */
const asksAgain = ({ prefersToWait }: Requester, { isAskedAgain }: PendingCall): boolean =>
  prefersToWait && isAskedAgain;

/**
 * The calls in flight, by request and by caller. So that hanging calls cannot take every slot, a tenth of them is only
 * for requests that hold none. However few there are, a caller leaves one to other callers, and a request leaves one
 * to its caller's other requests, but each may hold two. Calls that are asked for again hold at most half, since all of
 * them may hang as they did before.
 */
export function createSlots(total: number): Slots {
  const forAll = total - Math.floor(total / 10);
  const forCaller = Math.max(2, total - 1);
  const byRequest = new Map<Requester, number>();
  const byCaller = new Map<CallerKey, number>();
  const requestsOf = new Map<CallerKey, number>();
  let inUse = 0;
  let askedAgain = 0;

  return {
    inUse: () => inUse,
    open: () => forAll - inUse,
    holdsAny: (requester) => byRequest.has(requester),
    allows(requester, pending) {
      const caller = callerOf(requester);
      if (inUse >= total || (byCaller.get(caller) ?? 0) >= forCaller) return false;
      if (asksAgain(requester, pending) && askedAgain >= total / 2) return false;
      const held = byRequest.get(requester);
      if (held === undefined) return true;
      if (caller !== requester && held >= Math.max(2, forCaller - 1)) return false;
      // Another caller's many requests would otherwise keep the slots so full that this one never got a second.
      const extraRequests = byRequest.size - requestsOf.size - ((requestsOf.get(caller) ?? 1) - 1);
      return inUse < forAll || inUse < Math.min(forAll + extraRequests, forCaller);
    },
    take(requester, pending) {
      inUse += 1;
      if (asksAgain(requester, pending)) askedAgain += 1;
      add(byCaller, callerOf(requester), 1);
      if (add(byRequest, requester, 1) === 1) add(requestsOf, callerOf(requester), 1);
    },
    release(requester, pending) {
      inUse -= 1;
      if (asksAgain(requester, pending)) askedAgain -= 1;
      add(byCaller, callerOf(requester), -1);
      if (add(byRequest, requester, -1) === 0) add(requestsOf, callerOf(requester), -1);
    },
  };
}
