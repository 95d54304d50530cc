import type { Pacer } from '../pacing/pacer.js';
import type { PendingCall } from '../pending-call.js';
import { Refusal } from '../refusal.js';
import type { Slots } from './slots.js';

/** In the moving average of RSA's latency. */
const WEIGHT_OF_LATEST = 1 / 8;

export interface Deadlines {
  /** Notes how long RSA took to answer a call. */
  noteLatency(ms: number): void;
  /** How much longer a call with this deadline can wait for its turn, and still be answered. */
  spareMs(deadline: number): number;
  /**
   * Why a call should not wait for its turn, if it should not. `ahead` is how many calls come before it. Also brings the
   * call's `earliestAt` up to date.
   */
  refusalFor(pending: PendingCall, ahead: number, now: number): Refusal | undefined;
}

/** Judges whether a queued call can still be answered by its deadline, so that one that cannot is refused at once. */
export function createDeadlines(pacer: Pacer, slots: Slots): Deadlines {
  let typicalLatencyMs = 0;

  return {
    noteLatency(ms) {
      typicalLatencyMs += (ms - typicalLatencyMs) * WEIGHT_OF_LATEST;
    },

    spareMs: (deadline) => deadline - typicalLatencyMs - performance.now(),

    refusalFor(pending, ahead, now) {
      const { requesters, deadline } = pending;
      const isPaced = requesters.every(pacer.paces);
      pending.earliestAt = Math.max(now, pacer.pausedUntil());
      // A measured rate rises, so this takes the highest that the deadline leaves room for.
      const turnAt = isPaced
        ? Math.max(now, pacer.nextPacedAt()) + (ahead * 1000) / pacer.rate(deadline)
        : pending.earliestAt;
      if (turnAt > now && turnAt + typicalLatencyMs > deadline) return new Refusal('quota', turnAt - now);
      if (now < deadline) return undefined;
      // The quota is to blame only if a slot was free for the call.
      return isPaced && requesters.some((requester) => slots.allows(requester, pending))
        ? new Refusal('quota', 1000 / pacer.rate(now))
        : new Refusal('deadline');
    },
  };
}
