import { LRUCache } from 'lru-cache';
import type { Cache, Entry } from './cache.js';

const MAX_ENTRIES = 20_000;
const MAX_CHARACTERS = 16_000_000;

export function createMemoryCache(): Cache {
  const entries = new LRUCache<string, Entry>({ max: MAX_ENTRIES, maxSize: MAX_CHARACTERS });
  return {
    get: (key) => entries.get(key),
    peek: (key) => entries.get(key),
    set: (key, entry) => entries.set(key, entry, { size: key.length + JSON.stringify(entry.value).length }),
    delete: (key) => entries.delete(key),
  };
}
