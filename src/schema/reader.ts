import type { Party } from '../quota/errand.js';
import type { RsaClient } from '../rsa/client.js';
import { RsaFailure } from '../rsa/failure.js';
import type { Authenticator } from '../rsa/read-authenticators.js';
import type { Identity } from '../rsa/read-user.js';
import { type Caller, permitSelf, type UserKey } from './access.js';
import { CodedError } from './errors.js';
import { createLoaders, type LookupKey } from './loaders.js';

/** Told of each user that a request asked about, with the error if it got nothing. */
export type Witness = (user: string, error?: unknown) => void;

/** A request's only way to RSA's data. Each method checks the caller before any loader, cache or call. */
export interface Reader {
  self(): UserKey;
  idOf(user: UserKey): Promise<string>;
  authenticatorsOf(user: UserKey, includeBrowsers: boolean): Promise<Authenticator[]>;
}

const isNotFound = (error: unknown): error is RsaFailure =>
  error instanceof RsaFailure && error.reason === 'status' && error.details.status === 404;

export function createReader(rsa: RsaClient, party: Party, caller: Caller, witness?: Witness): Reader {
  const { devices, lookups } = createLoaders(rsa, party);
  const identify = (key: UserKey): Promise<Identity> => lookups.load(key as LookupKey);

  function guarded<T>(asked: UserKey, read: (key: UserKey) => Promise<T>): Promise<T> {
    const result = caller.readsAnyone ? read(asked) : permitSelf(caller, asked, identify).then(read);
    if (witness) {
      result.then(
        () => witness(asked.value),
        (error) => witness(asked.value, error),
      );
    }
    return result;
  }

  async function findId(key: UserKey): Promise<string> {
    if (key.kind === 'id') return key.value;
    try {
      return (await identify(key)).id;
    } catch (error) {
      if (!isNotFound(error) || error.details.missing === 'route') throw error;
      throw new CodedError('NOT_FOUND', `RSA found no such user by this ${key.kind}.`, 404);
    }
  }

  async function listByName(key: LookupKey, includeBrowsers: boolean): Promise<Authenticator[]> {
    const userId = await findId(key);
    try {
      return await devices.load({ userId, includeBrowsers, urgent: true });
    } catch (error) {
      if (!isNotFound(error)) throw error;
      // The lookup has shown that the user exists, so a 404 that does not say otherwise is about the list.
      if (error.details.missing === undefined) return [];
      if (error.details.missing === 'user') await rsa.forgetLookup(key.kind, key.value);
      throw error;
    }
  }

  return {
    self() {
      if (!(caller.self instanceof CodedError)) return caller.self;
      witness?.('me', caller.self);
      throw caller.self;
    },

    idOf: (user) => guarded(user, findId),

    authenticatorsOf: (user, includeBrowsers) =>
      guarded(user, (key) =>
        key.kind === 'id'
          ? devices.load({ userId: key.value, includeBrowsers, urgent: false })
          : listByName(key as LookupKey, includeBrowsers),
      ),
  };
}
