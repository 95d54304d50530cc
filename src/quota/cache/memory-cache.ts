import { LRUCache } from 'lru-cache';
import type { Cache, Entry } from './cache.js';

const MAX_ENTRIES = 20_000;
const MAX_BYTES = 32_000_000;
/** The entry's own objects, and its place in the cache. */
const BYTES_PER_ENTRY = 300;

export function createMemoryCache(): Cache {
  const entries = new LRUCache<string, Entry>({ max: MAX_ENTRIES, maxSize: MAX_BYTES });
  return {
    get: (key) => entries.get(key),
    peek: (key) => entries.get(key),
    set(key, entry) {
      if ((entries.peek(key)?.fetchedAt ?? -Infinity) >= entry.fetchedAt) return;
      // A copy is kept, since an id that was cut from a request's text keeps all of that text in memory.
      const text = JSON.stringify([key, entry]);
      const [ownKey, ownEntry] = JSON.parse(text) as [string, Entry];
      entries.set(ownKey, ownEntry, { size: BYTES_PER_ENTRY + 2 * text.length });
    },
  };
}
