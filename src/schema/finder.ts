import type { Caller, UserKey } from '../callers/caller.js';
import { confirmSelf } from '../callers/self-service.js';
import type { Entry } from '../quota/cache/cache.js';
import type { Requester } from '../quota/requester.js';
import { type Listing, listKey, type RsaClient } from '../rsa/client.js';
import { type Missing, RsaFailure } from '../rsa/failure.js';
import type { ListName } from '../rsa/lists.js';
import type { Account } from '../rsa/read-account.js';
import type { Search } from '../rsa/read-search.js';
import type { Identity } from '../rsa/read-user.js';
import { CodedError, NoSuchUser } from './errors.js';
import { createLoaders, type LookupKey } from './loaders.js';

/** A user as a request names them. One whom a search has found is named by id, and comes with what was found. */
export interface Subject extends UserKey {
  hit?: { text: string; account: Account; fetchedAt: number };
}

/** Works out a request's answers from lookups, lists and searches. It does not check who may have them. */
export interface Finder {
  /** Undefined where RSA answers 404. */
  namesOf(user: UserKey): Promise<Identity | undefined>;
  idOf(user: UserKey): Promise<string>;
  listOf(user: Subject, list: ListName): Promise<{ value: Listing }>;
  accountOf(user: Subject): Promise<Account>;
  search(text: string): Promise<Entry<Search>>;
}

const NONE = { value: [] };
const NO_ACCOUNT_BY_ID = new CodedError(
  'BAD_USER_INPUT',
  'RSA cannot find an account by id. Ask with userByEmail, userByUsername or searchRsaUsers.',
);

const missingIn = (error: unknown): Missing | undefined =>
  error instanceof RsaFailure ? error.details.missing : undefined;

export function createFinder(rsa: RsaClient, requester: Requester, { self }: Caller): Finder {
  const { lists, lookups, searches } = createLoaders(rsa, requester);

  async function load(key: UserKey): Promise<Entry<Identity>> {
    const entry = await lookups.load(key as LookupKey);
    const { email, username, alternateUsername } = entry.value;
    // `me` and `permitSelf` both hand on the caller's own key itself.
    if (key === self) confirmSelf(key.value, [email, username, alternateUsername]);
    return entry;
  }

  async function lookUp(key: UserKey | LookupKey): Promise<Entry<Identity>> {
    try {
      return await load(key);
    } catch (error) {
      if ((missingIn(error) ?? 'unknown') === 'unknown') throw error;
      throw new NoSuchUser(key.kind);
    }
  }

  /** Looks a user up again past the cache. The rest of the answer is about `id`, so another owner of the name fails. */
  async function lookUpAgain({ kind, value }: UserKey, id: string): Promise<Identity> {
    const { value: user } = await lookUp({ kind, value, fresh: true } as LookupKey);
    if (user.id === id) return user;
    throw new CodedError('NOT_FOUND', `This ${kind} has just moved to another user. Ask again.`, 404);
  }

  /** For a user whom RSA has shown to exist, so a 404 can be an empty list. `isStillThere` asks RSA again. */
  async function listOfKnown(
    list: ListName,
    id: string,
    seenAt: number,
    isStillThere: () => Promise<unknown>,
  ): Promise<{ value: Listing }> {
    try {
      const entry = await lists.load(listKey(list, id, true));
      return 'notFound' in entry.value ? NONE : entry;
    } catch (error) {
      if (missingIn(error) === 'either' && (seenAt >= requester.arrivedAt || (await isStillThere())))
        return NONE;
      throw error;
    }
  }

  async function listByName(key: UserKey, list: ListName): Promise<{ value: Listing }> {
    const { value: user, fetchedAt } = await lookUp(key);
    try {
      return await listOfKnown(list, user.id, fetchedAt, () => lookUpAgain(key, user.id));
    } catch (error) {
      // The name may have moved to a new user since it was looked up.
      const isNotFound = error instanceof RsaFailure && error.details.status === 404;
      if (isNotFound) await rsa.forgetLookup((key as LookupKey).kind, key.value);
      throw error;
    }
  }

  return {
    namesOf: (user) =>
      load(user).then(
        ({ value }) => value,
        (error) => (missingIn(error) ? undefined : Promise.reject(error)),
      ),

    idOf: async (user) => (user.kind === 'id' ? user.value : (await lookUp(user)).value.id),

    listOf(user, list) {
      const { kind, value, hit } = user;
      if (!hit) return kind === 'id' ? lists.load(listKey(list, value, false)) : listByName(user, list);
      return listOfKnown(list, value, hit.fetchedAt, async () => {
        const again = await searches.load({ text: hit.text, fresh: true });
        return again.value.users.some(({ id }) => id === value);
      });
    },

    async accountOf(user) {
      if (user.hit) return user.hit.account;
      if (user.kind === 'id') throw NO_ACCOUNT_BY_ID;
      const entry = await lookUp(user);
      const isRecent = entry.fetchedAt >= requester.arrivedAt || rsa.hasRecentAccount(entry);
      return (isRecent ? entry.value : await lookUpAgain(user, entry.value.id)).account;
    },

    search: (text) => searches.load({ text }),
  };
}
