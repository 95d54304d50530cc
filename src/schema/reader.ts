import { AccessDenied, type Caller, type UserKey } from '../callers/caller.js';
import { type Permissions, permissionsOf, permitDirectory, permitEvents } from '../callers/permissions.js';
import { permitSelf } from '../callers/self-service.js';
import type { PersonFacts } from '../people/person.js';
import type { Requester } from '../quota/requester.js';
import { type Listing, listKey, type RsaClient } from '../rsa/client.js';
import { RsaFailure } from '../rsa/failure.js';
import type { Items, ListName } from '../rsa/lists.js';
import type { Account } from '../rsa/read-account.js';
import { findByName } from './find-by-name.js';
import { createFinder, type Subject } from './finder.js';
import { checkUserExists, settle } from './parts.js';
import { type Shown, withErrors } from './values.js';

/** Is told of each user that a request asks about, and then of the outcome: an error, or none. */
export interface Recorder {
  start(user: string): void;
  finish(user: string, error?: unknown): void;
  search(text: string): void;
  /** The user's sign-in events were given. */
  gaveEvents(user: string): void;
}

/** The lists that come with the right to read a user. */
type DeviceList = Exclude<ListName, 'events'>;

/** A request's only way to RSA's data. Each method checks the caller before any loader, cache or call. */
export interface Reader {
  self(): UserKey;
  permissions(): Permissions;
  idOf(user: UserKey): Promise<string>;
  /** The user whom a name, as people write it, stands for, with the key that found them. */
  findByName(name: string): Promise<UserKey & { id: string }>;
  listOf<List extends DeviceList>(
    user: Subject,
    list: List,
  ): Shown<Items[List]>[] | Promise<Shown<Items[List]>[]>;
  accountOf(user: Subject): Promise<Shown<Account>>;
  /** All that findings rest on. It fails only where the user cannot be found, or the caller may not read them. */
  factsOf(user: Subject): Promise<PersonFacts>;
  eventsOf(user: Subject): Promise<Shown<Items['events']>[]>;
  search(text: string): Promise<{ users: Subject[]; complete: boolean }>;
}

/** Nothing has shown that a user who is named by id exists, so no 404 is an empty list. */
function showList({ value }: { value: Listing }): object[] {
  if (Array.isArray(value)) return value;
  if ('withUnreadable' in value) return value.withUnreadable.map(withErrors);
  throw new RsaFailure('status', { status: 404, missing: 'devices' });
}

export function createReader(
  rsa: RsaClient,
  requester: Requester,
  caller: Caller,
  recorder?: Recorder,
): Reader {
  const finder = createFinder(rsa, requester, caller);

  const asPermitted = <T>(asked: Subject, read: (user: Subject) => Promise<T>): Promise<T> =>
    caller.readsAnyone ? read(asked) : permitSelf(caller, asked, finder.namesOf).then(read);

  async function recorded<T>({ value: name }: { value: string }, read: () => Promise<T>): Promise<T> {
    recorder?.start(name);
    try {
      const value = await read();
      recorder?.finish(name);
      return value;
    } catch (error) {
      recorder?.finish(name, error);
      throw error;
    }
  }

  /** Answers the most common case with no promise: a cached list, by id, for a caller who may read anyone. */
  function listInMemory({ kind, value }: UserKey, list: ListName): object[] | undefined {
    if (!caller.readsAnyone || kind !== 'id' || requester.fresh) return undefined;
    const listing = rsa.listInMemory(listKey(list, value, false))?.value;
    if (!Array.isArray(listing)) return undefined;
    recorder?.finish(value);
    return listing;
  }

  const readList = async <List extends ListName>(user: Subject, list: List) =>
    showList(await finder.listOf(user, list)) as Shown<Items[List]>[];

  const readAccount = async (user: Subject) => withErrors(await finder.accountOf(user)) as Shown<Account>;

  async function readFacts(user: Subject, name: string): Promise<PersonFacts> {
    await finder.idOf(user);
    const wasFound = user.kind !== 'id' || user.hit !== undefined;
    const [authenticators, tokens, account] = await Promise.all([
      settle(readList(user, 'withoutBrowsers')),
      settle(readList(user, 'hardwareTokens')),
      caller.readsDirectory && wasFound ? settle(readAccount(user)) : undefined,
    ]);
    checkUserExists([authenticators, tokens], wasFound);
    const failure = authenticators.failure ?? tokens.failure ?? account?.failure;
    if (failure) recorder?.finish(name, failure.error);
    return { authenticators, tokens, account: account ?? (caller.readsDirectory ? 'by id' : 'forbidden') };
  }

  return {
    self() {
      if (!(caller.self instanceof AccessDenied)) return caller.self;
      recorder?.finish('me', caller.self);
      throw caller.self;
    },

    permissions: () => permissionsOf(caller),

    idOf: (user) => recorded(user, () => asPermitted(user, finder.idOf)),

    findByName: (name) =>
      recorded({ value: name }, () =>
        findByName(name, async (key) => {
          const id = await asPermitted(key, finder.idOf);
          // The name as it was written may not show whom it found.
          recorder?.finish(key.value);
          return { ...key, id };
        }),
      ),

    listOf<List extends DeviceList>(user: Subject, list: List) {
      const shown =
        listInMemory(user, list) ?? recorded(user, () => asPermitted(user, (key) => readList(key, list)));
      return shown as Shown<Items[List]>[] | Promise<Shown<Items[List]>[]>;
    },

    accountOf: (user) =>
      recorded(user, async () => {
        permitDirectory(caller);
        return readAccount(user);
      }),

    factsOf: (user) => recorded(user, () => asPermitted(user, (key) => readFacts(key, user.value))),

    eventsOf: (user) =>
      recorded(user, async () => {
        permitEvents(caller);
        const events = await readList(user, 'events');
        recorder?.gaveEvents(user.value);
        return events;
      }),

    async search(text) {
      recorder?.search(text);
      permitDirectory(caller);
      const { value, fetchedAt } = await finder.search(text);
      const users = value.users.map(({ id, account }): Subject => {
        recorder?.finish(id);
        return { kind: 'id', value: id, hit: { text, account, fetchedAt } };
      });
      return { users, complete: value.complete };
    },
  };
}
