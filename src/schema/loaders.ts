import DataLoader from 'dataloader';
import type { Entry } from '../quota/cache/cache.js';
import type { Requester } from '../quota/requester.js';
import type { Listing, ListKey, RsaClient } from '../rsa/client.js';
import type { Search } from '../rsa/read-search.js';
import type { Identity } from '../rsa/read-user.js';
import type { NameKind } from '../rsa/user-key.js';

export interface LookupKey {
  kind: NameKind;
  value: string;
  /** Skips the cache, as if the request had asked for that. */
  fresh?: true;
}

export interface SearchKey {
  text: string;
  fresh?: true;
}

export interface Loaders {
  lists: DataLoader<ListKey, Entry<Listing>, string>;
  lookups: DataLoader<LookupKey, Entry<Identity>, string>;
  searches: DataLoader<SearchKey, Entry<Search>, string>;
}

/**
 * RSA has no bulk call, so a batch is one call a key, side by side. The batch holds the promises and not their
 * results: DataLoader adopts each one, so no key waits for a slower one or fails with it.
 */
function eachAlone<K, V>(load: (key: K) => V | Promise<V>): DataLoader.BatchLoadFn<K, V> {
  return async (keys) =>
    keys.map((key) => {
      try {
        return load(key) as V;
      } catch (error) {
        return error as Error;
      }
    });
}

export function createLoaders(rsa: RsaClient, requester: Requester): Loaders {
  return {
    lists: new DataLoader(
      eachAlone((key: ListKey) => rsa.list(key, requester)),
      { cacheKeyFn: ({ id }) => id },
    ),
    lookups: new DataLoader(
      eachAlone(({ kind, value, fresh }: LookupKey) => rsa.lookUp(kind, value, requester, fresh)),
      { cacheKeyFn: ({ kind, value, fresh }) => `${fresh} ${kind} ${value}` },
    ),
    searches: new DataLoader(
      eachAlone(({ text, fresh }: SearchKey) => rsa.search(text, requester, fresh)),
      { cacheKeyFn: ({ text, fresh }) => `${fresh} ${text}` },
    ),
  };
}
