import { CATCH_UP_MS, HISTORY_MS, LEARNT_LIFE_MS, type Learnt, type Pace, type Pacer } from './pacer.js';

/** The pacer of a single process. `redis/pacer.ts` has the same in Lua. */
export function createMemoryPacer(): Pacer {
  const history: { at: number; calls: number }[] = [];
  let nextAt = -Infinity;
  let pausedUntil = 0;
  let learnt: Learnt | undefined;

  function paceAt(now: number): Pace {
    if (learnt && now - learnt.id > LEARNT_LIFE_MS) learnt = undefined;
    return { pausedMs: Math.max(0, pausedUntil - now), learnt: learnt && { ...learnt } };
  }

  return {
    async book({ calls, spanMs, learntId, maxWaitMs }) {
      const now = performance.now();
      const pace = paceAt(now);
      const slot = now - nextAt > CATCH_UP_MS ? now : nextAt;
      const waitMs = Math.max(0, slot - now);
      if (pace.pausedMs > 0 || learntId !== (learnt?.id ?? 0) || waitMs > maxWaitMs) {
        return { ...pace, booked: false, waitMs };
      }

      nextAt = slot + spanMs;
      if (learnt) learnt.pacedMs += spanMs;
      while ((history[0]?.at ?? now) < now - HISTORY_MS) history.shift();
      history.push({ at: Math.max(slot, now), calls });
      return { ...paceAt(now), booked: true, waitMs };
    },

    async throttled({ sentMsAgo, pauseMs, hadRetryAfter, refusedRate }) {
      const now = performance.now();
      const sentAt = now - sentMsAgo;
      pausedUntil = Math.max(pausedUntil, now + pauseMs);
      if (learnt && sentAt <= learnt.id) {
        learnt.accepted -= 1;
      } else if (refusedRate !== undefined) {
        const sent = history.reduce(
          (sum, { at, calls }) => (at > sentAt - 1000 && at <= now ? sum + calls : sum),
          0,
        );
        learnt = { id: now, accepted: sent - 1, refusedRate, hadRetryAfter, pacedMs: 0 };
      }
      return paceAt(now);
    },
  };
}
