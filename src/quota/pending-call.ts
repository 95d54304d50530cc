/** One caller's request, as the quota sees it. Times are on the clock of `performance.now()`. */
export interface Party {
  readonly arrivedAt: number;
  readonly deadline: number;
  /** Takes only answers that were fetched after it arrived. */
  readonly fresh: boolean;
  /** Set when the caller hangs up. A flag costs far less than an abort signal for every request. */
  left: boolean;
}

/** One question for the upstream, over all of its tries, and the parties that wait for the answer. */
export interface Errand {
  readonly deadline: number;
  readonly parties: Party[];
  /** When its latest try was sent. Infinite until then. */
  sentAt: number;
  /** Set while it is queued, so that a party that joins can lend it an earlier turn. */
  onJoin: ((party: Party) => void) | undefined;
}

export function createErrand(party: Party): Errand {
  return { deadline: party.deadline, parties: [party], sentAt: Infinity, onJoin: undefined };
}

/** Why an errand ends without the upstream's word. */
export class Refusal extends Error {
  readonly reason: 'quota' | 'deadline' | 'circuit-open' | 'abandoned';
  readonly waitMs: number | undefined;

  constructor(reason: Refusal['reason'], waitMs?: number) {
    super(reason);
    this.reason = reason;
    this.waitMs = waitMs;
  }
}
