import { type Errand, type Party, Refusal } from '../pending-call.js';

const MAX_WAITING = 20_000;
/** Kept for requests that have nothing queued yet, so that bulk work cannot shut a single query out. */
const RESERVE = 1000;

interface Ticket {
  errand: Errand;
  /** How many lanes it stands in. 0 once it is settled: its other places are then skipped. */
  places: number;
  resolve(party: Party): void;
  reject(refusal: Refusal): void;
}

export interface Queue {
  size(): number;
  hasRoomFor(errand: Errand): boolean;
  /** Resolves at the errand's turn, with the party whose turn it was. An urgent one goes to the front of its parties' lanes. */
  wait(errand: Errand, urgent: boolean): Promise<Party>;
  /** Whether a party that is allowed a turn may be waiting. */
  has(allowed: (party: Party) => boolean): boolean;
  /** Gives the next allowed party its turn. Undefined when none is waiting. */
  admitNext(allowed: (party: Party) => boolean): Party | undefined;
  /** Shows `judge` each errand in the order of turns, with the number ahead of it, and drops the refused. */
  sweep(judge: (errand: Errand, ahead: number) => Refusal | undefined): void;
}

/** A lane for each party, served in turn. An errand that several parties want stands in each one's lane. */
export function createQueue(): Queue {
  const lanes = new Map<Party, Ticket[]>();
  let size = 0;

  function place(ticket: Ticket, party: Party, urgent: boolean): void {
    ticket.places += 1;
    const lane = lanes.get(party);
    if (!lane) lanes.set(party, [ticket]);
    else if (urgent) lane.unshift(ticket);
    else lane.push(ticket);
  }

  function settle(ticket: Ticket, outcome: Party | Refusal): void {
    ticket.places = 0;
    ticket.errand.onJoin = undefined;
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

    hasRoomFor: (errand) =>
      size < MAX_WAITING - (errand.parties.every((party) => lanes.has(party)) ? RESERVE : 0),

    wait: (errand, urgent) =>
      new Promise((resolve, reject) => {
        const ticket = { errand, places: 0, resolve, reject };
        size += 1;
        for (const party of errand.parties) place(ticket, party, urgent);
        errand.onJoin = (party) => place(ticket, party, urgent);
      }),

    has(allowed) {
      for (const party of lanes.keys()) if (allowed(party)) return true;
      return false;
    },

    admitNext(allowed) {
      for (const [party, lane] of lanes) {
        if (!allowed(party)) continue;
        lanes.delete(party);
        if (party.left) abandon(lane);
        let ticket = lane.shift();
        while (ticket?.places === 0) ticket = lane.shift();
        if (!ticket) continue;
        if (lane.length > 0) lanes.set(party, lane);
        settle(ticket, party);
        return party;
      }
      return undefined;
    },

    sweep(judge) {
      for (const [party, lane] of lanes) if (party.left) abandon(lane);
      let round = [...lanes.values()].map((lane) => ({ lane, unjudged: lane.splice(0).values() }));
      const kept = new Set<Ticket>();
      while (round.length > 0) {
        round = round.filter(({ lane, unjudged }) => {
          for (const ticket of unjudged) {
            if (ticket.places === 0) continue;
            const counted = kept.has(ticket);
            const refusal = counted ? undefined : judge(ticket.errand, kept.size);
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
