import {
  CATCH_UP_MS,
  HISTORY_MS,
  type Learnt,
  type Pace,
  type Pacer,
  SAMPLE_EVERY_MS,
  type Sample,
} from './pacer.js';

/** The pacer of a single process. `redis/pacer.ts` has the same in Lua. */
export function createMemoryPacer(): Pacer {
  const history: Sample[] = [];
  let calls = 0;
  let nextAt = -Infinity;
  let pausedUntil = 0;
  let learnt: Learnt | undefined;

  function paceAt(now: number): Pace {
    if (learnt && now > learnt.expiresAt) learnt = undefined;
    return { pausedMs: pausedUntil - now, learnt };
  }

  return {
    read: async () => paceAt(performance.now()),

    async book(booking) {
      const now = performance.now();
      const { pausedMs } = paceAt(now);
      const slot = now - nextAt > CATCH_UP_MS ? now : nextAt;
      const waitMs = Math.max(0, slot - now);
      const booked = pausedMs <= 0 && booking.learntId === (learnt?.id ?? 0) && waitMs <= booking.maxWaitMs;
      calls -= booking.unused;
      if (booked) {
        nextAt = slot + booking.spanMs;
        learnt &&= { ...learnt, pacedMs: learnt.pacedMs + booking.spanMs };
        if (now + waitMs - (history.at(-1)?.[0] ?? -Infinity) >= SAMPLE_EVERY_MS)
          history.push([now + waitMs, calls]);
        while ((history[0]?.[0] ?? now) < now - HISTORY_MS) history.shift();
        calls += booking.calls;
      }
      return { pausedMs, learnt, booked, waitMs };
    },

    async update(change) {
      const now = performance.now();
      const update = change({ now, pausedUntil, learnt: paceAt(now).learnt, calls, history });
      ({ pausedUntil, learnt } = update);
      calls -= update.notPassed;
      nextAt = -Infinity;
      return paceAt(now);
    },
  };
}
