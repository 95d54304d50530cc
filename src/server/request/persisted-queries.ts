import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { badRequest, persistedQueryNotFound } from '../errors/request-errors.js';
import type { ServerPlugin } from '../exchange.js';

/** The hash, and the objects that hold the bytes. */
const BYTES_PER_ENTRY = 400;

/**
 * Apollo's automatic persisted queries. A hash only stands for the query's text, so the limits and the caller check
 * apply to each use. Yoga's plugin for this needs a version of @graphql-tools/utils that conflicts with ours.
 */
export function usePersistedQueries(): ServerPlugin {
  // As bytes: they are exactly what was hashed, and a string from a URL can keep all of that URL in memory.
  const queries = new LRUCache<string, Uint8Array>({
    max: 1000,
    maxSize: 4 * 1024 * 1024,
    sizeCalculation: (bytes) => BYTES_PER_ENTRY + bytes.length,
  });

  function store(query: string, givenHash: string): void {
    const bytes = new TextEncoder().encode(query);
    const hash = createHash('sha256').update(bytes).digest('hex');
    if (hash !== givenHash)
      throw badRequest("The persisted query's sha256Hash is not that of the query.", 400);
    queries.set(hash, bytes);
  }

  return {
    onParams({ params, setParams }) {
      const persisted = params.extensions?.persistedQuery;
      if (!persisted) return;
      const { query } = params;
      if (persisted.version !== 1 || typeof persisted.sha256Hash !== 'string') {
        if (query) return;
        throw badRequest('A persisted query must have version 1 and a sha256Hash.', 400);
      }
      const hash = persisted.sha256Hash.toLowerCase();
      if (query) return typeof query === 'string' ? store(query, hash) : undefined;
      const bytes = queries.get(hash);
      if (!bytes) throw persistedQueryNotFound();
      setParams({ ...params, query: new TextDecoder().decode(bytes) });
    },
  };
}
