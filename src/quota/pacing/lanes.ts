import { type CallerKey, callerOf, type Waiter } from '../pending-call.js';

export interface Lanes<T> {
  /** The waiter's lane, which is opened if it has none. */
  open(waiter: Waiter): T[];
  close(waiter: Waiter): void;
  clear(): void;
  /** The lane whose turn it is, among those that are allowed one. */
  next(allowed: (waiter: Waiter) => boolean): [Waiter, T[]] | undefined;
  /** Sends a waiter that has had its turn, and its caller, to the back. */
  served(waiter: Waiter): void;
  /** Each caller's lanes, in the order of their turns. */
  byCaller(): [Waiter, T[]][][];
}

function moveToBack<Key, Value>(map: Map<Key, Value>, key: Key): void {
  const value = map.get(key);
  if (value !== undefined && map.delete(key)) map.set(key, value);
}

/** A lane for each request. Turns go round the callers, and a caller's turns go round its requests. */
export function createLanes<T>(): Lanes<T> {
  const callers = new Map<CallerKey, Map<Waiter, T[]>>();
  let lastServed: CallerKey | undefined;

  return {
    open(waiter) {
      const lanes = callers.get(callerOf(waiter)) ?? new Map<Waiter, T[]>();
      const lane = lanes.get(waiter) ?? [];
      callers.set(callerOf(waiter), lanes.set(waiter, lane));
      return lane;
    },

    close(waiter) {
      const lanes = callers.get(callerOf(waiter));
      if (lanes?.delete(waiter) && lanes.size === 0) callers.delete(callerOf(waiter));
    },

    clear() {
      callers.clear();
      lastServed = undefined;
    },

    next(allowed) {
      // Only now, so that a caller who has arrived since the last turn goes ahead of the one that had it.
      if (lastServed !== undefined) moveToBack(callers, lastServed);
      for (const lanes of callers.values()) for (const entry of lanes) if (allowed(entry[0])) return entry;
      return undefined;
    },

    served(waiter) {
      lastServed = callerOf(waiter);
      const lanes = callers.get(lastServed);
      if (lanes) moveToBack(lanes, waiter);
    },

    byCaller: () => [...callers.values()].map((lanes) => [...lanes]),
  };
}
