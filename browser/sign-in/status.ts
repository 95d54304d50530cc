import type { Status } from './session';

/** A status that a page can follow. */
export function createStatus(first: Status) {
  const listeners = new Set<() => void>();
  let current = first;
  return {
    status: () => current,
    subscribe(onChange: () => void) {
      listeners.add(onChange);
      return () => void listeners.delete(onChange);
    },
    change(next: Status): void {
      current = next;
      for (const listener of listeners) listener();
    },
  };
}
