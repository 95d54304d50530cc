import { type CallerKey, callerOf, type PendingCall, Refusal, type Requester } from '../pending-call.js';
import { add } from './counts.js';
import { createLanes } from './lanes.js';

const MAX_WAITING = 20_000;
/**
 * A request may queue a call while its own queued calls plus its caller's are fewer than this many times the free places.
 * So one request can queue 19,000 calls, and whoever comes next has most of the rest.
 */
const MAX_HELD_PER_FREE_PLACE = 38;
/** A sweep looks at every call, so a long queue is swept less often: once a second for 5,000. */
const SWEEP_MS_PER_CALL = 0.2;
const SHORTEST_SWEEP_MS = 50;

interface Ticket<Turn> {
  pending: PendingCall;
  /** How many lanes it is in. 0 once it is admitted or refused, and then it is skipped in the other lanes. */
  places: number;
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
  /** Resolves at the call's turn. An urgent call goes before its request's other calls, and any other behind them. */
  wait(pending: PendingCall, isUrgent: boolean): Promise<Turn>;
  /** About how many calls wait in the lanes whose first call is ready, up to `max`. */
  count(isReady: Filter, max: number): number;
  /** Gives the next call that is ready its turn. Undefined when there is none. */
  admitNext(isReady: Filter, turnOf: (requester: Requester, pending: PendingCall) => Turn): Turn | undefined;
  /** Drops each call for which `check` gives a refusal. */
  sweep(check: Check): void;
}

/** Does one piece of its work, or says that none was left. */
type Step = () => boolean;

/** Takes a step of each in turn, and drops those that are done at the end of each round. */
function inTurn(steps: Step[]): Step {
  let next = 0;
  let kept = 0;
  return () => {
    while (steps.length > 0) {
      const step = steps[next++];
      if (!step) {
        steps.length = kept;
        next = kept = 0;
      } else if (step()) {
        steps[kept++] = step;
        return true;
      }
    }
    return false;
  };
}

/**
 * The calls that wait for a turn. A call that several requesters want is in each one's lane. They are swept with
 * `regularCheck` now and then, and at each one's deadline. `onArrival` is called when a lane gets a call.
 */
export function createQueue<Turn>(regularCheck: Check, onArrival: () => void): Queue<Turn> {
  const lanes = createLanes<Ticket<Turn>>();
  const byRequest = new Map<Requester, number>();
  const byCaller = new Map<CallerKey, number>();
  let size = 0;
  let sweepAt = Infinity;
  let timer: NodeJS.Timeout | undefined;

  function tally({ owner }: PendingCall, change: number): void {
    size += change;
    add(byRequest, owner, change);
    add(byCaller, callerOf(owner), change);
  }

  function place(ticket: Ticket<Turn>, requester: Requester, isUrgent: boolean): void {
    ticket.places += 1;
    const lane = lanes.open(requester);
    if (isUrgent) lane.unshift(ticket);
    else lane.push(ticket);
    onArrival();
  }

  function remove(ticket: Ticket<Turn>): void {
    ticket.places = 0;
    ticket.pending.onJoin = undefined;
    tally(ticket.pending, -1);
    if (size === 0) lanes.clear();
  }

  /** Takes a call out of one lane, and refuses it if that was its last. */
  function vacate(ticket: Ticket<Turn>, refusal: Refusal): void {
    if (ticket.places > 1) ticket.places -= 1;
    else if (ticket.places === 1) {
      remove(ticket);
      ticket.reject(refusal);
    }
  }

  function abandon(lane: Ticket<Turn>[]): void {
    const refusal = new Refusal('abandoned');
    for (const ticket of lane.splice(0)) vacate(ticket, refusal);
  }

  /** The first call of a lane that still waits. A lane that has none is closed. */
  function firstOf(requester: Requester, lane: Ticket<Turn>[]): Ticket<Turn> | undefined {
    if (requester.hasDisconnected) abandon(lane);
    while (lane[0]?.places === 0) lane.shift();
    if (lane.length === 0) lanes.close(requester);
    return lane[0];
  }

  /** Goes through the calls in the order of their turns. Gives the earliest deadline among those that stay. */
  function sweep(check: Check): number {
    const now = performance.now();
    const kept = new Set<Ticket<Turn>>();
    let firstDeadline = Infinity;

    /** Refills a lane with the calls that stay. A step ends at each one that takes a turn. */
    function checkLane([requester, lane]: [Requester, Ticket<Turn>[]]): Step {
      if (requester.hasDisconnected) abandon(lane);
      const unchecked = lane.splice(0).reverse();
      return () => {
        for (let ticket = unchecked.pop(); ticket; ticket = unchecked.pop()) {
          if (ticket.places === 0) continue;
          const counted = kept.has(ticket);
          const refusal = counted ? undefined : check(ticket.pending, kept.size, now);
          if (refusal) {
            vacate(ticket, refusal);
            continue;
          }
          lane.push(ticket);
          kept.add(ticket);
          firstDeadline = Math.min(firstDeadline, ticket.pending.deadline);
          if (!counted) return true;
        }
        if (lane.length === 0) lanes.close(requester);
        return false;
      };
    }

    const step = inTurn(lanes.byCaller().map((ofCaller) => inTurn(ofCaller.map(checkLane))));
    while (step());
    return firstDeadline;
  }

  function planSweep(deadline: number): void {
    const now = performance.now();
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
    size: () => size,
    sweep,

    hasRoomFor({ owner }) {
      const held = (byRequest.get(owner) ?? 0) + (byCaller.get(callerOf(owner)) ?? 0);
      return held < MAX_HELD_PER_FREE_PLACE * (MAX_WAITING - size);
    },

    wait: (pending, isUrgent) =>
      new Promise((resolve, reject) => {
        const ticket = { pending, places: 0, resolve, reject };
        tally(pending, 1);
        for (const requester of pending.requesters) place(ticket, requester, isUrgent);
        pending.onJoin = (requester) => place(ticket, requester, isUrgent);
        planSweep(pending.deadline);
      }),

    count(isReady, max) {
      let count = 0;
      for (const [requester, lane] of lanes.inOrder()) {
        const ticket = firstOf(requester, lane);
        if (ticket && isReady(requester, ticket.pending)) count += lane.length;
        if (count >= max) return max;
      }
      return count;
    },

    admitNext(isReady, turnOf) {
      for (const [requester, lane] of lanes.inOrder()) {
        const ticket = firstOf(requester, lane);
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
