import {
  CATCH_UP_MS,
  FIRST_STATE,
  HISTORY_MS,
  HISTORY_STEP_MS,
  MAX_GIVE_WAY_MS,
  type QuotaStore,
} from './quota-store.js';

/** The store of a single process. `redis/quota-store.ts` has the same in Lua. */
export function createMemoryQuotaStore(): QuotaStore {
  const history: [at: number, calls: number][] = [];
  /** When the next free span starts. */
  let nextAt = -Infinity;
  let state = FIRST_STATE;

  function addToHistory(at: number, calls: number): void {
    const index = history.findLastIndex(([time]) => time <= at);
    const entry = history[index];
    if (entry?.[0] === at) entry[1] += calls;
    else history.splice(index + 1, 0, [at, calls]);
  }

  return {
    read: async () => ({ now: performance.now(), state }),

    async book({ calls, spanMs, revision, isPaced, maxWaitMs }) {
      const now = performance.now();
      const start = now - nextAt > CATCH_UP_MS ? now : nextAt;
      const waitMs = isPaced ? Math.max(0, start - now) : 0;
      if (state.pause.endsAt > now || revision !== state.revision || waitMs > maxWaitMs)
        return { now, state, waitMs };
      nextAt = isPaced ? start + spanMs : Math.max(start, Math.min(start + spanMs, now + MAX_GIVE_WAY_MS));
      const at = Math.ceil((now + waitMs) / HISTORY_STEP_MS) * HISTORY_STEP_MS;
      addToHistory(at, calls);
      while ((history[0]?.[0] ?? now) < now - HISTORY_MS) history.shift();
      return { now, state, waitMs, at };
    },

    async giveBack(at, calls) {
      const entry = history.findLast(([time]) => time === at);
      if (entry) entry[1] -= calls;
    },

    async update(change) {
      const now = performance.now();
      state = change({ now, state }, history);
      // The spans that were booked at the old rate no longer hold.
      nextAt = -Infinity;
      return { now, state };
    },
  };
}
