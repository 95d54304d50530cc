import { type PendingCall, Refusal, type Waiter } from '../pending-call.js';
import { createLanes } from './lanes.js';

const MAX_WAITING = 20_000;
/** Kept once for requests and once for callers that have nothing queued, so that bulk work cannot shut a query out. */
const RESERVE = 500;

interface Ticket {
  pending: PendingCall;
  /** How many lanes it is in. 0 once it is admitted or refused, and then it is skipped in the other lanes. */
  places: number;
  resolve(waiter: Waiter): void;
  reject(refusal: Refusal): void;
}

export interface Queue {
  size(): number;
  hasRoomFor(pending: PendingCall): boolean;
  /** Resolves at the call's turn, with the waiter whose turn it was. An urgent call goes to the front. */
  wait(pending: PendingCall, urgent: boolean): Promise<Waiter>;
  /** Whether a waiter that is allowed a turn may be waiting. */
  has(allowed: (waiter: Waiter) => boolean): boolean;
  /** Gives the next allowed waiter its turn. Undefined when none is waiting. */
  admitNext(allowed: (waiter: Waiter) => boolean): Waiter | undefined;
  /** Drops each call for which `refusalFor` gives a refusal. It is told how many calls are ahead of that one. */
  sweep(refusalFor: (pending: PendingCall, ahead: number) => Refusal | undefined): void;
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

/** The calls that wait for a turn. A call that several waiters want is in each one's lane. */
export function createQueue(): Queue {
  const lanes = createLanes<Ticket>();
  let size = 0;

  function place(ticket: Ticket, waiter: Waiter, urgent: boolean): void {
    ticket.places += 1;
    const lane = lanes.open(waiter);
    if (urgent) lane.unshift(ticket);
    else lane.push(ticket);
  }

  function settle(ticket: Ticket, outcome: Waiter | Refusal): void {
    ticket.places = 0;
    ticket.pending.onJoin = undefined;
    size -= 1;
    if (size === 0) lanes.clear();
    if (outcome instanceof Refusal) ticket.reject(outcome);
    else ticket.resolve(outcome);
  }

  function vacate(ticket: Ticket, refusal: Refusal): void {
    if (ticket.places === 1) settle(ticket, refusal);
    else if (ticket.places > 1) ticket.places -= 1;
  }

  function abandon(lane: Ticket[]): void {
    const refusal = new Refusal('abandoned');
    for (const ticket of lane.splice(0)) vacate(ticket, refusal);
  }

  return {
    size: () => size,

    hasRoomFor: ({ waiters }) =>
      size <
      MAX_WAITING - (waiters.every(lanes.has) ? RESERVE : 0) - (waiters.every(lanes.hasCaller) ? RESERVE : 0),

    wait: (pending, urgent) =>
      new Promise((resolve, reject) => {
        const ticket = { pending, places: 0, resolve, reject };
        size += 1;
        for (const waiter of pending.waiters) place(ticket, waiter, urgent);
        pending.onJoin = (waiter) => place(ticket, waiter, urgent);
      }),

    has: (allowed) => lanes.next(allowed) !== undefined,

    admitNext(allowed) {
      for (let next = lanes.next(allowed); next; next = lanes.next(allowed)) {
        const [waiter, lane] = next;
        if (waiter.left) abandon(lane);
        let ticket = lane.shift();
        while (ticket?.places === 0) ticket = lane.shift();
        if (lane.length === 0) lanes.close(waiter);
        if (!ticket) continue;
        lanes.served(waiter);
        settle(ticket, waiter);
        return waiter;
      }
      return undefined;
    },

    sweep(refusalFor) {
      const kept = new Set<Ticket>();

      /** Refills a lane with the calls that stay. A step ends at each one that takes a turn. */
      function check([waiter, lane]: [Waiter, Ticket[]]): Step {
        if (waiter.left) abandon(lane);
        const unchecked = lane.splice(0).reverse();
        return () => {
          for (let ticket = unchecked.pop(); ticket; ticket = unchecked.pop()) {
            if (ticket.places === 0) continue;
            const counted = kept.has(ticket);
            const refusal = counted ? undefined : refusalFor(ticket.pending, kept.size);
            if (refusal) {
              vacate(ticket, refusal);
              continue;
            }
            lane.push(ticket);
            kept.add(ticket);
            if (!counted) return true;
          }
          if (lane.length === 0) lanes.close(waiter);
          return false;
        };
      }

      const step = inTurn(lanes.byCaller().map((ofCaller) => inTurn(ofCaller.map(check))));
      while (step());
    },
  };
}
