import type { PendingCall } from '../pending-call.js';
import { Refusal } from '../refusal.js';
import type { Requester } from '../requester.js';
import { createCapacity } from './capacity.js';
import { createLanes } from './lanes.js';
import { roundRobin, type Step } from './round-robin.js';

/** A sweep looks at every call, so a long queue is swept less often: once a second for 5,000. */
const SWEEP_MS_PER_CALL = 0.2;
const SHORTEST_SWEEP_MS = 50;

/** Where a call goes among those of its request: before all others, behind the other first tries, or behind all. */
export type Priority = 'urgent' | 'normal' | 'retry';

/** A call in the queue. */
interface Ticket<Turn> {
  pending: PendingCall;
  priority: Priority;
  /** How many lanes it is in. 0 once it is admitted or refused, and then it is skipped in the other lanes. */
  laneCount: number;
  resolve(turn: Turn): void;
  reject(refusal: Refusal): void;
}

/** Says why a call should wait no longer, if it should not. It is told how many calls are ahead of that one. */
type Check = (pending: PendingCall, ahead: number, now: number) => Refusal | undefined;

/** Whether this call may take a turn of this request's now. */
export type Filter = (requester: Requester, pending: PendingCall) => boolean;

export interface Queue<Turn> {
  size(): number;
  hasRoomFor(pending: PendingCall): boolean;
  /** Resolves at the call's turn. */
  wait(pending: PendingCall, priority: Priority): Promise<Turn>;
  /** About how many calls wait in the lanes whose first call is ready, up to `max`. */
  count(isReady: Filter, max: number): number;
  /** Gives the next call that is ready its turn. Undefined when there is none. */
  admitNext(isReady: Filter, turnOf: (requester: Requester, pending: PendingCall) => Turn): Turn | undefined;
  /** Drops each call for which `check` gives a refusal. */
  sweep(check: Check): void;
}

/**
 * The calls that wait for a turn, in a lane for each request. A call that several requests want is in each one's lane.
 * Calls are swept with
 * `regularCheck` now and then, and at each one's deadline. `onArrival` is called when a lane gets a call.
 */
export function createQueue<Turn>(regularCheck: Check, onArrival: () => void): Queue<Turn> {
  const lanes = createLanes<Ticket<Turn>>();
  const capacity = createCapacity();
  let sweepAt = Infinity;
  let timer: NodeJS.Timeout | undefined;

  function addToLane(ticket: Ticket<Turn>, requester: Requester): void {
    ticket.laneCount += 1;
    const lane = lanes.open(requester);
    if (ticket.priority === 'urgent') lane.unshift(ticket);
    else if (ticket.priority === 'retry') lane.push(ticket);
    else lane.splice(lane.findLastIndex(({ priority }) => priority !== 'retry') + 1, 0, ticket);
    onArrival();
  }

  function remove(ticket: Ticket<Turn>): void {
    ticket.laneCount = 0;
    ticket.pending.onJoin = undefined;
    capacity.change(ticket.pending.owner, -1);
    if (capacity.used() === 0) lanes.clear();
  }

  /** Takes a call out of one lane, and refuses it if that was its last. */
  function removeFromLane(ticket: Ticket<Turn>, refusal: Refusal): void {
    if (ticket.laneCount > 1) ticket.laneCount -= 1;
    else if (ticket.laneCount === 1) {
      remove(ticket);
      ticket.reject(refusal);
    }
  }

  function abandon(lane: Ticket<Turn>[]): void {
    const refusal = new Refusal('abandoned');
    for (const ticket of lane.splice(0)) removeFromLane(ticket, refusal);
  }

  /** Drops the calls at the front of a lane that no longer wait, and gives the first that does. Closes an empty lane. */
  function pruneAndPeek(requester: Requester, lane: Ticket<Turn>[]): Ticket<Turn> | undefined {
    if (requester.hasDisconnected) abandon(lane);
    while (lane[0]?.laneCount === 0) lane.shift();
    if (lane.length === 0) lanes.close(requester);
    return lane[0];
  }

  /** Goes through the calls in the order of their turns. Gives the earliest deadline among those that stay. */
  function sweep(check: Check): number {
    const now = performance.now();
    const kept = new Set<Ticket<Turn>>();
    let ahead = 0;
    let firstDeadline = Infinity;

    /** Refills a lane with the calls that stay. A step ends at each one that was not seen in another lane. */
    function checkLane([requester, lane]: [Requester, Ticket<Turn>[]]): Step {
      if (requester.hasDisconnected) abandon(lane);
      const unchecked = lane.splice(0).reverse();
      return () => {
        for (let ticket = unchecked.pop(); ticket; ticket = unchecked.pop()) {
          if (ticket.laneCount === 0) continue;
          const counted = kept.has(ticket);
          const refusal = counted ? undefined : check(ticket.pending, ahead, now);
          if (refusal) {
            removeFromLane(ticket, refusal);
            continue;
          }
          lane.push(ticket);
          kept.add(ticket);
          firstDeadline = Math.min(firstDeadline, ticket.pending.deadline);
          if (counted) continue;
          // One that is asked for again may have to wait for a slot, and the others then pass it.
          if (!ticket.pending.isAskedAgain) ahead += 1;
          return true;
        }
        if (lane.length === 0) lanes.close(requester);
        return false;
      };
    }

    const step = roundRobin(lanes.byCaller().map((ofCaller) => roundRobin(ofCaller.map(checkLane))));
    while (step());
    return firstDeadline;
  }

  function planSweep(deadline: number): void {
    const now = performance.now();
    const size = capacity.used();
    const delayMs = Math.max(SHORTEST_SWEEP_MS, Math.min(size * SWEEP_MS_PER_CALL, deadline - now));
    if (size === 0 || now + delayMs >= sweepAt) return;
    sweepAt = now + delayMs;
    clearTimeout(timer);
    timer = setTimeout(() => {
      sweepAt = Infinity;
      planSweep(sweep(regularCheck));
    }, delayMs).unref();
  }

  return {
    size: capacity.used,
    sweep,
    hasRoomFor: ({ owner }) => capacity.hasRoomFor(owner),

    wait: (pending, priority) =>
      new Promise((resolve, reject) => {
        const ticket = { pending, priority, laneCount: 0, resolve, reject };
        capacity.change(pending.owner, 1);
        for (const requester of pending.requesters) addToLane(ticket, requester);
        pending.onJoin = (requester) => addToLane(ticket, requester);
        planSweep(pending.deadline);
      }),

    count(isReady, max) {
      let count = 0;
      for (const [requester, lane] of lanes.inOrder()) {
        const ticket = pruneAndPeek(requester, lane);
        if (ticket && isReady(requester, ticket.pending)) count += lane.length;
        if (count >= max) return max;
      }
      return count;
    },

    admitNext(isReady, turnOf) {
      for (const [requester, lane] of lanes.inOrder()) {
        const ticket = pruneAndPeek(requester, lane);
        if (!ticket || !isReady(requester, ticket.pending)) continue;
        lanes.served(requester);
        remove(ticket);
        const turn = turnOf(requester, ticket.pending);
        ticket.resolve(turn);
        return turn;
      }
      return undefined;
    },
  };
}
