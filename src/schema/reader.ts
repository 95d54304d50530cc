import { AccessDenied, type Caller, confirmSelf, permitSelf, type UserKey } from '../callers/caller.js';
import type { Entry } from '../quota/cache/cache.js';
import type { Waiter } from '../quota/pending-call.js';
import { type Items, type Listing, type ListName, listKey, type RsaClient } from '../rsa/client.js';
import { type Missing, RsaFailure } from '../rsa/failure.js';
import type { Identity } from '../rsa/read-user.js';
import { CodedError } from './errors.js';
import { createLoaders, type LookupKey } from './loaders.js';
import { type Shown, withErrors } from './values.js';

/** Is told of each user that a request asks about, and then of the outcome: an error, or none. */
export interface Recorder {
  start(user: string): void;
  finish(user: string, error?: unknown): void;
}

/** A request's only way to RSA's data. Each method checks the caller before any loader, cache or call. */
export interface Reader {
  self(): UserKey;
  idOf(user: UserKey): Promise<string>;
  listOf<List extends ListName>(
    user: UserKey,
    list: List,
  ): Shown<Items[List]>[] | Promise<Shown<Items[List]>[]>;
}

const NONE = { value: [] };

const missingIn = (error: unknown): Missing | undefined =>
  error instanceof RsaFailure ? error.details.missing : undefined;

/** Nothing has shown that a user who is named by id exists, so no 404 is an empty list. */
function showList({ value }: { value: Listing }): object[] {
  if (Array.isArray(value)) return value;
  if ('withUnreadable' in value) return value.withUnreadable.map(withErrors);
  throw new RsaFailure('status', { status: 404, missing: 'devices' });
}

export function createReader(rsa: RsaClient, waiter: Waiter, caller: Caller, recorder?: Recorder): Reader {
  const { lists, lookups } = createLoaders(rsa, waiter);

  async function loadUser(key: LookupKey): Promise<Entry<Identity>> {
    const entry = await lookups.load(key);
    const { email, username, alternateUsername } = entry.value;
    // `me` and `permitSelf` both hand on the caller's own key itself.
    if (key === caller.self) confirmSelf(key.value, [email, username, alternateUsername]);
    return entry;
  }

  const namesOf = (key: UserKey): Promise<Identity | undefined> =>
    loadUser(key as LookupKey).then(
      ({ value }) => value,
      (error) => (missingIn(error) ? undefined : Promise.reject(error)),
    );

  /** Checks the caller, reads, and records the outcome. `finish` shares that last step, which saves a promise a user. */
  function guarded<Raw, T>(
    asked: UserKey,
    read: (key: UserKey) => Promise<Raw>,
    finish: (raw: Raw) => T,
  ): Promise<T> {
    recorder?.start(asked.value);
    const result = caller.readsAnyone ? read(asked) : permitSelf(caller, asked, namesOf).then(read);
    function fail(error: unknown): never {
      recorder?.finish(asked.value, error);
      throw error;
    }
    return result.then((raw) => {
      try {
        const value = finish(raw);
        recorder?.finish(asked.value);
        return value;
      } catch (error) {
        return fail(error);
      }
    }, fail);
  }

  async function lookUp(key: LookupKey): Promise<Entry<Identity>> {
    try {
      return await loadUser(key);
    } catch (error) {
      if ((missingIn(error) ?? 'unknown') === 'unknown') throw error;
      throw new CodedError('NOT_FOUND', `RSA found no such user by this ${key.kind}.`, 404);
    }
  }

  const findId = async (key: UserKey): Promise<string> =>
    key.kind === 'id' ? key.value : (await lookUp(key as LookupKey)).value.id;

  async function listByName(key: LookupKey, list: ListName): Promise<{ value: Listing }> {
    const { value: user, fetchedAt } = await lookUp(key);
    try {
      const entry = await lists.load(listKey(list, user.id, true));
      return 'notFound' in entry.value ? NONE : entry;
    } catch (error) {
      const missing = missingIn(error);
      if (missing === 'either') {
        // The user may be gone since a cached lookup, or the name may now be someone else's.
        if (fetchedAt >= waiter.arrivedAt) return NONE;
        if ((await lookUp({ ...key, fresh: true })).value.id === user.id) return NONE;
        throw new CodedError('NOT_FOUND', `This ${key.kind} has just moved to another user. Ask again.`, 404);
      }
      if (missing) await rsa.forgetLookup(key.kind, key.value);
      throw error;
    }
  }

  /** Answers the most common case with no promise: a cached list, by id, for a caller who may read anyone. */
  function listInMemory({ kind, value }: UserKey, list: ListName): object[] | undefined {
    if (!caller.readsAnyone || kind !== 'id' || waiter.fresh) return undefined;
    const listing = rsa.listInMemory(listKey(list, value, false))?.value;
    if (!Array.isArray(listing)) return undefined;
    recorder?.finish(value);
    return listing;
  }

  return {
    self() {
      if (!(caller.self instanceof AccessDenied)) return caller.self;
      recorder?.finish('me', caller.self);
      throw caller.self;
    },

    idOf: (user) => guarded(user, findId, String),

    listOf<List extends ListName>(user: UserKey, list: List) {
      const shown =
        listInMemory(user, list) ??
        guarded(
          user,
          (key) =>
            key.kind === 'id'
              ? lists.load(listKey(list, key.value, false))
              : listByName(key as LookupKey, list),
          showList,
        );
      return shown as Shown<Items[List]>[] | Promise<Shown<Items[List]>[]>;
    },
  };
}
