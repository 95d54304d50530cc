// All that the pages store goes through this file, which is how a sign-out finds it.
import { ownPath, servicePath } from './paths';

const KINDS = ['localStorage', 'sessionStorage'] as const;
type Kind = (typeof KINDS)[number];

/** Never throws, whether the storage is full or blocked. */
export interface Store {
  get(name: string): string | null;
  /** Says whether the value was stored. */
  set(name: string, value: string): boolean;
  remove(name: string): void;
  names(): string[];
}

/** Whom this page stores for. A storage has it under `ownerKey()` for as long as it holds anything of the pages'. */
let owner: string | undefined;
let isReadOnly = false;

const ownerKey = (): string => `sign-in:owner ${servicePath()}`;

/** Where site data is blocked, a browser throws at the mere mention of its storage, or else gives null. */
function findStorage(kind: Kind): Storage | undefined {
  try {
    return window[kind] ?? undefined;
  } catch {
    return undefined;
  }
}

export const storageIsBlocked = (): boolean => !findStorage('localStorage');

/** A key starts with its page's path and a space. Version 0.1.0 gave GraphiQL's keys no path, so all of those count. */
const isOfThisService = (key: string): boolean =>
  key.startsWith('graphiql:') ||
  (key.startsWith(servicePath()) && /^[^/ ]* /.test(key.slice(servicePath().length)));

/** The keys that start with `prefix`. By default those are the page's own. */
export function openStore(kind: Kind, prefix = `${ownPath()} `): Store {
  const storage = findStorage(kind);
  const keys = () => Object.keys(storage ?? {});
  return {
    get: (name) => storage?.getItem(prefix + name) ?? null,
    set(name, value) {
      if (!storage || isReadOnly) return false;
      try {
        if (owner !== undefined) storage.setItem(ownerKey(), owner);
        storage.setItem(prefix + name, value);
        return true;
      } catch {
        return false;
      }
    },
    remove(name) {
      storage?.removeItem(prefix + name);
      if (!keys().some(isOfThisService)) storage?.removeItem(ownerKey());
    },
    names: () =>
      keys()
        .filter((key) => key.startsWith(prefix))
        .map((key) => key.slice(prefix.length)),
  };
}

function empty(kind: Kind): void {
  const store = openStore(kind, '');
  for (const key of store.names().filter(isOfThisService)) store.remove(key);
}

/** Removes what both pages have stored. */
export function emptyStorage(): void {
  for (const kind of KINDS) empty(kind);
}

/** For a page that is being left behind, whose last events must not store anything. */
export function stopStoring(): void {
  isReadOnly = true;
}

/**
 * Empties a storage that was filled for another owner. A tab that was closed, discarded or on another site has heard
 * of no sign-out, and the browser gives it its session storage back. Call this before anything is read.
 */
export function claimStorage(newOwner: string): void {
  owner = newOwner;
  for (const kind of KINDS) if ((openStore(kind, '').get(ownerKey()) ?? owner) !== owner) empty(kind);
}
