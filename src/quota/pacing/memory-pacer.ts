import { LRUCache } from 'lru-cache';
import {
  CATCH_UP_MS,
  type Entry,
  HISTORY_MS,
  LESSON_LIFE_MS,
  type Lesson,
  type Pace,
  type Store,
} from './pacer.js';

const MAX_ENTRIES = 20_000;
const MAX_CHARACTERS = 16_000_000;

/** The store of a single process. `redis-scripts.ts` has the same pacing in Lua. */
export function createMemoryStore(): Store {
  const cache = new LRUCache<string, Entry>({ max: MAX_ENTRIES, maxSize: MAX_CHARACTERS });
  const history: { at: number; calls: number }[] = [];
  let nextAt = -Infinity;
  let pausedUntil = 0;
  let lesson: Lesson | undefined;

  function paceAt(now: number): Pace {
    if (lesson && now - lesson.id > LESSON_LIFE_MS) lesson = undefined;
    return { pausedMs: Math.max(0, pausedUntil - now), lesson: lesson && { ...lesson } };
  }

  return {
    get: (key) => cache.get(key),

    async set(key, entry) {
      cache.set(key, entry, { size: key.length + JSON.stringify(entry.value).length });
    },

    async delete(key) {
      cache.delete(key);
    },

    async book({ calls, spanMs, lessonId, maxWaitMs }) {
      const now = performance.now();
      const pace = paceAt(now);
      const slot = now - nextAt > CATCH_UP_MS ? now : nextAt;
      const waitMs = Math.max(0, slot - now);
      if (pace.pausedMs > 0 || lessonId !== (lesson?.id ?? 0) || waitMs > maxWaitMs) {
        return { ...pace, booked: false, waitMs };
      }

      nextAt = slot + spanMs;
      if (lesson) lesson.pacedMs += spanMs;
      while ((history[0]?.at ?? now) < now - HISTORY_MS) history.shift();
      history.push({ at: Math.max(slot, now), calls });
      return { ...paceAt(now), booked: true, waitMs };
    },

    async rebuff({ sentMsAgo, pauseMs, dictated, refusedRate }) {
      const now = performance.now();
      const sentAt = now - sentMsAgo;
      pausedUntil = Math.max(pausedUntil, now + pauseMs);
      if (lesson && sentAt <= lesson.id) {
        lesson.accepted -= 1;
      } else if (refusedRate !== undefined) {
        const sent = history.reduce(
          (sum, { at, calls }) => (at > sentAt - 1000 && at <= now ? sum + calls : sum),
          0,
        );
        lesson = { id: now, accepted: sent - 1, refusedRate, dictated, pacedMs: 0 };
      }
      return paceAt(now);
    },

    close: () => cache.clear(),
  };
}
