import { AccessDenied, type Caller, permitSelf, type UserKey } from '../callers/caller.js';
import type { Entry } from '../quota/cache/cache.js';
import type { Waiter } from '../quota/pending-call.js';
import type { Items, Listing, ListName, RsaClient } from '../rsa/client.js';
import { type Missing, RsaFailure } from '../rsa/failure.js';
import type { Identity } from '../rsa/read-user.js';
import { CodedError } from './errors.js';
import { createLoaders, type LookupKey } from './loaders.js';

/** Records a user that a request asked about, with the error if it got nothing. */
export type RecordRead = (user: string, error?: unknown) => void;

/** A request's only way to RSA's data. Each method checks the caller before any loader, cache or call. */
export interface Reader {
  self(): UserKey;
  idOf(user: UserKey): Promise<string>;
  listOf<List extends ListName>(user: UserKey, list: List): Promise<Items[List][]>;
}

const missingIn = (error: unknown): Missing | undefined =>
  error instanceof RsaFailure ? error.details.missing : undefined;

/** Nothing has shown that a user who is named by id exists, so no 404 is an empty list. */
function listOrNotFound({ value }: Entry<Listing>): object[] {
  if (Array.isArray(value)) return value;
  throw new RsaFailure('status', { status: 404, missing: 'devices' });
}

export function createReader(rsa: RsaClient, waiter: Waiter, caller: Caller, record?: RecordRead): Reader {
  const { lists, lookups } = createLoaders(rsa, waiter);
  const namesOf = (key: UserKey): Promise<Identity | undefined> =>
    lookups.load(key as LookupKey).then(
      ({ value }) => value,
      (error) => (missingIn(error) ? undefined : Promise.reject(error)),
    );

  function guarded<T>(asked: UserKey, read: (key: UserKey) => Promise<T>): Promise<T> {
    const result = caller.readsAnyone ? read(asked) : permitSelf(caller, asked, namesOf).then(read);
    if (record) {
      result.then(
        () => record(asked.value),
        (error) => record(asked.value, error),
      );
    }
    return result;
  }

  async function lookUp(key: LookupKey): Promise<Entry<Identity>> {
    try {
      return await lookups.load(key);
    } catch (error) {
      if ((missingIn(error) ?? 'unknown') === 'unknown') throw error;
      throw new CodedError('NOT_FOUND', `RSA found no such user by this ${key.kind}.`, 404);
    }
  }

  const findId = async (key: UserKey): Promise<string> =>
    key.kind === 'id' ? key.value : (await lookUp(key as LookupKey)).value.id;

  async function listByName(key: LookupKey, list: ListName): Promise<object[]> {
    const { value: user, fetchedAt } = await lookUp(key);
    try {
      const { value } = await lists.load({ list, userId: user.id, urgent: true });
      return Array.isArray(value) ? value : [];
    } catch (error) {
      const missing = missingIn(error);
      if (missing === 'either') {
        // The user may be gone since a cached lookup, or the name may now be someone else's.
        if (fetchedAt >= waiter.arrivedAt) return [];
        if ((await lookUp({ ...key, fresh: true })).value.id === user.id) return [];
        throw new CodedError('NOT_FOUND', `This ${key.kind} has just moved to another user. Ask again.`, 404);
      }
      if (missing) await rsa.forgetLookup(key.kind, key.value);
      throw error;
    }
  }

  return {
    self() {
      if (!(caller.self instanceof AccessDenied)) return caller.self;
      record?.('me', caller.self);
      throw caller.self;
    },

    idOf: (user) => guarded(user, findId),

    listOf: <List extends ListName>(user: UserKey, list: List) =>
      guarded(user, (key) =>
        key.kind === 'id'
          ? lists.load({ list, userId: key.value, urgent: false }).then(listOrNotFound)
          : listByName(key as LookupKey, list),
      ) as Promise<Items[List][]>,
  };
}
