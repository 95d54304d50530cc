type Kind = 'localStorage' | 'sessionStorage';

export type Store = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'> & { keys(): string[] };

/** Where site data is blocked, a browser throws at the mere mention of its storage, or else gives null. */
export function storageIsBlocked(kind: Kind): boolean {
  try {
    return !window[kind];
  } catch {
    return true;
  }
}

/** The browser's storage or, where that is blocked, one that lasts as long as the page. */
export function openStorage(kind: Kind): Store {
  if (storageIsBlocked(kind)) {
    const items = new Map<string, string>();
    return {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, value) => void items.set(key, value),
      removeItem: (key) => void items.delete(key),
      keys: () => [...items.keys()],
    };
  }
  const storage = window[kind];
  return {
    getItem: (key) => storage.getItem(key),
    setItem: (key, value) => storage.setItem(key, value),
    removeItem: (key) => storage.removeItem(key),
    keys: () => Object.keys(storage),
  };
}
