import { type PendingCall, Refusal, type Waiter } from '../pending-call.js';

const MAX_WAITING = 20_000;
/** Kept for requests that have nothing queued yet, so that bulk work cannot shut a single query out. */
const RESERVE = 1000;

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

/** A lane for each waiter, served in turn. A call that several waiters want is in each one's lane. */
export function createQueue(): Queue {
  const lanes = new Map<Waiter, Ticket[]>();
  let size = 0;

  function place(ticket: Ticket, waiter: Waiter, urgent: boolean): void {
    ticket.places += 1;
    const lane = lanes.get(waiter);
    if (!lane) lanes.set(waiter, [ticket]);
    else if (urgent) lane.unshift(ticket);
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

    hasRoomFor: (pending) =>
      size < MAX_WAITING - (pending.waiters.every((waiter) => lanes.has(waiter)) ? RESERVE : 0),

    wait: (pending, urgent) =>
      new Promise((resolve, reject) => {
        const ticket = { pending, places: 0, resolve, reject };
        size += 1;
        for (const waiter of pending.waiters) place(ticket, waiter, urgent);
        pending.onJoin = (waiter) => place(ticket, waiter, urgent);
      }),

    has(allowed) {
      for (const waiter of lanes.keys()) if (allowed(waiter)) return true;
      return false;
    },

    admitNext(allowed) {
      for (const [waiter, lane] of lanes) {
        if (!allowed(waiter)) continue;
        lanes.delete(waiter);
        if (waiter.left) abandon(lane);
        let ticket = lane.shift();
        while (ticket?.places === 0) ticket = lane.shift();
        if (!ticket) continue;
        if (lane.length > 0) lanes.set(waiter, lane);
        settle(ticket, waiter);
        return waiter;
      }
      return undefined;
    },

    sweep(refusalFor) {
      for (const [waiter, lane] of lanes) if (waiter.left) abandon(lane);
      let round = [...lanes.values()].map((lane) => ({ lane, unchecked: lane.splice(0).values() }));
      const kept = new Set<Ticket>();
      while (round.length > 0) {
        round = round.filter(({ lane, unchecked }) => {
          for (const ticket of unchecked) {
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
          return false;
        });
      }
    },
  };
}
