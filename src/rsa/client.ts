import type { Logger } from 'pino';
import type { Cache, Entry } from '../quota/cache/cache.js';
import { type CacheResult, createReadThrough, type ReadThrough } from '../quota/cache/read-through.js';
import type { PendingCall } from '../quota/pending-call.js';
import type { Cancellation } from '../quota/queue/cancellation.js';
import { type Allowance, hasDisconnected, type Requester } from '../quota/requester.js';
import { createAllowances } from './allowance.js';
import { askAgainInOutage } from './ask-again.js';
import { type Call, makeCall } from './call.js';
import { lookupCall, searchCall } from './endpoints.js';
import { RsaFailure, ranOutOfTime, timedOut } from './failure.js';
import { createFailureLog } from './failure-log.js';
import { type Items, LISTS, type ListName } from './lists.js';
import type { CallName } from './observe.js';
import type { Search } from './read-search.js';
import type { Identity } from './read-user.js';
import { UNREADABLE } from './read-values.js';
import type { Request } from './request.js';
import { checkKey, checkSearchText, type NameKind } from './user-key.js';

export interface ClientOptions {
  apiRoot: string;
  request: Request;
  cancellation: Cancellation;
  cache: Cache;
  listTtlMs: number;
  lookupTtlMs: number;
  maxSelfCallsPerMinute: number;
  log: Logger;
  onCache(cache: CallName, result: CacheResult): void;
}

export interface ListKey {
  list: ListName;
  userId: string;
  /** The two above as one string. It is built once, since every cache on the way would hash a new one. */
  id: string;
  /** This user has been looked up, so the call goes ahead of the request's other lookups and finishes the work. */
  urgent: boolean;
}

export const listKey = (list: ListName, userId: string, urgent: boolean): ListKey => ({
  list,
  userId,
  id: `${list} ${userId}`,
  urgent,
});

/**
 * A list as it is cached. RSA may say that a user has no devices with a 404, which is kept like a list. The rare list
 * with a value that cannot be read is marked, so that the others need not be searched for one at every use.
 */
export type Listing = Items[ListName][] | { notFound: true } | { withUnreadable: Items[ListName][] };

/** Its methods throw, or reject with, an `RsaFailure`. An answer from memory comes without a promise. */
export interface RsaClient {
  /** The list, if this process has it cached. */
  listInMemory(key: ListKey): Entry<Listing> | undefined;
  list(key: ListKey, requester: Requester): Entry<Listing> | Promise<Entry<Listing>>;
  lookUp(
    kind: NameKind,
    name: string,
    requester: Requester,
    fresh?: boolean,
  ): Entry<Identity> | Promise<Entry<Identity>>;
  forgetLookup(kind: NameKind, name: string): Promise<void>;
  search(text: string, requester: Requester, fresh?: boolean): Entry<Search> | Promise<Entry<Search>>;
  /** Whether a lookup's account is recent enough to show. A lookup is cached for much longer, for the user's id. */
  hasRecentAccount(lookup: Entry<Identity>): boolean;
  allowanceOf(person: string): Allowance | undefined;
}

const failureAtDeadline = (waitMs?: number): RsaFailure =>
  waitMs ? new RsaFailure('no-turn', { waitMs }) : timedOut();

/** RSA may or may not ignore case, so another spelling replaces a cached lookup but is never answered from it. */
const foldCase = (key: string): string => key.toLowerCase().normalize();

function toListing(list: Items[ListName][]): Listing {
  return list.some((item) => Object.values(item).includes(UNREADABLE)) ? { withUnreadable: list } : list;
}

function keepNotFound(error: unknown): Listing {
  if (error instanceof RsaFailure && error.details.missing === 'devices') return { notFound: true };
  throw error;
}

export function createRsaClient(options: ClientOptions): RsaClient {
  const { apiRoot, request, cancellation, cache, log, onCache } = options;
  const readThrough = <T extends object>(name: CallName, ttlMs: number, normalise?: typeof foldCase) =>
    createReadThrough<T>({
      cache,
      ttlMs,
      normalise,
      ranOutOfTime,
      timedOut: failureAtDeadline,
      count: (result) => onCache(name, result),
    });
  const lists = Object.fromEntries(
    Object.entries(LISTS).map(([list, [name]]) => [list, readThrough<Listing>(name, options.listTtlMs)]),
  ) as Record<ListName, ReadThrough<Listing>>;
  const lookups = readThrough<Identity>('lookup', options.lookupTtlMs, foldCase);
  const searches = readThrough<Search>('search', options.listTtlMs);
  const logFailure = createFailureLog(log);

  async function callRsa<T>(
    call: Call<T>,
    pending: PendingCall,
    isAskedAgain: boolean,
    urgent = false,
  ): Promise<T> {
    pending.isAskedAgain = isAskedAgain;
    try {
      return await makeCall(call, (sent) => request(sent, pending, urgent));
    } catch (error) {
      if (error instanceof RsaFailure && !pending.requesters.every(hasDisconnected)) logFailure(call, error);
      throw error;
    }
  }

  /** This wraps the cache and the shared call, so that only a request that waits asks again, whoever asked first. */
  const askFor = <T>(requester: Requester, ask: (isAskedAgain: boolean) => T | Promise<T>): T | Promise<T> =>
    requester.prefersToWait ? askAgainInOutage(cancellation, requester, ask) : ask(false);

  return {
    list({ list, userId, id, urgent }, requester) {
      checkKey('id', userId);
      const [, toCall] = LISTS[list];
      return askFor(requester, (isAskedAgain) =>
        lists[list].get(id, requester, (pending) =>
          callRsa<Items[ListName][]>(toCall(apiRoot, userId), pending, isAskedAgain, urgent).then(
            toListing,
            keepNotFound,
          ),
        ),
      );
    },

    listInMemory: ({ list, id }) => lists[list].peek(id),

    lookUp(kind, name, requester, fresh) {
      checkKey(kind, name);
      const call = lookupCall(apiRoot, kind, name);
      return askFor(requester, (isAskedAgain) =>
        lookups.get(`${kind} ${name}`, requester, (pending) => callRsa(call, pending, isAskedAgain), fresh),
      );
    },

    forgetLookup: (kind, name) => lookups.forget(`${kind} ${name}`),

    search(text, requester, fresh) {
      checkSearchText(text);
      const call = searchCall(apiRoot, text);
      return askFor(requester, (isAskedAgain) =>
        searches.get(`search ${text}`, requester, (pending) => callRsa(call, pending, isAskedAgain), fresh),
      );
    },

    hasRecentAccount: ({ fetchedAt }) => performance.now() - fetchedAt < options.listTtlMs,
    allowanceOf: createAllowances(options.maxSelfCallsPerMinute, log),
  };
}
