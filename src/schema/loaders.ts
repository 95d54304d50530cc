import DataLoader from 'dataloader';
import type { Party } from '../quota/errand.js';
import type { DevicesKey, RsaClient } from '../rsa/client.js';
import type { Authenticator } from '../rsa/read-authenticators.js';
import type { Identity } from '../rsa/read-user.js';
import type { NameKind } from '../rsa/user-key.js';

export interface LookupKey {
  kind: NameKind;
  value: string;
}

export interface Loaders {
  devices: DataLoader<DevicesKey, Authenticator[], string>;
  lookups: DataLoader<LookupKey, Identity, string>;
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

export function createLoaders(rsa: RsaClient, party: Party): Loaders {
  return {
    devices: new DataLoader(
      eachAlone((key: DevicesKey) => rsa.authenticators(key, party)),
      { cacheKeyFn: ({ userId, includeBrowsers }) => `${includeBrowsers} ${userId}` },
    ),
    lookups: new DataLoader(
      eachAlone(({ kind, value }: LookupKey) => rsa.lookUp(kind, value, party)),
      { cacheKeyFn: ({ kind, value }) => `${kind} ${value}` },
    ),
  };
}
