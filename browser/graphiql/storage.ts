import type { GraphiQLProps } from 'graphiql';
import { ownPath } from '../sign-in/read-config';
import { openStorage } from '../sign-in/storage';

/** GraphiQL's storage, apart from that of any other GraphiQL on this origin. */
export function createStorage(): GraphiQLProps['storage'] {
  const storage = openStorage('localStorage');
  const prefix = `${ownPath()} `;
  const keysWith = (start: string) => storage.keys().filter((key) => key.startsWith(start));

  // Version 0.1.0 kept one set for the whole origin. It is copied, as it may belong to another path too.
  if (storage.getItem(`${prefix}opened`) === null) {
    try {
      for (const key of keysWith('graphiql:')) {
        if (key !== 'graphiql:headers') storage.setItem(prefix + key, storage.getItem(key) ?? '');
      }
      storage.setItem(`${prefix}opened`, 'true');
    } catch {
      // The storage is full, which is no reason not to open.
    }
  }

  return {
    getItem: (key) => storage.getItem(prefix + key),
    setItem: (key, value) => storage.setItem(prefix + key, value),
    removeItem: (key) => storage.removeItem(prefix + key),
    clear: () => keysWith(`${prefix}graphiql:`).forEach(storage.removeItem),
    get length() {
      return keysWith(`${prefix}graphiql:`).length;
    },
  };
}
