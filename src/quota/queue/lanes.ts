import { type CallerKey, callerOf, type Requester } from '../requester.js';

export interface Lanes<T> {
  /** The requester's lane, which is opened if it has none. */
  open(requester: Requester): T[];
  close(requester: Requester): void;
  clear(): void;
  /** Every lane, the one whose turn it is first. */
  inOrder(): Iterable<[Requester, T[]]>;
  /** Sends a requester that has had its turn, and its caller, to the back. */
  served(requester: Requester): void;
  /** Each caller's lanes, in the order of their turns. */
  byCaller(): [Requester, T[]][][];
}

function moveToBack<Key, Value>(map: Map<Key, Value>, key: Key): void {
  const value = map.get(key);
  if (value !== undefined && map.delete(key)) map.set(key, value);
}

/** A two-level round robin, with a queue (its lane) for each request. Turns go round the callers, and a caller's turns go round its requests. */
export function createLanes<T>(): Lanes<T> {
  const callers = new Map<CallerKey, Map<Requester, T[]>>();
  let lastServed: CallerKey | undefined;

  return {
    open(requester) {
      const lanes = callers.get(callerOf(requester)) ?? new Map<Requester, T[]>();
      const lane = lanes.get(requester) ?? [];
      callers.set(callerOf(requester), lanes.set(requester, lane));
      return lane;
    },

    close(requester) {
      const lanes = callers.get(callerOf(requester));
      if (lanes?.delete(requester) && lanes.size === 0) callers.delete(callerOf(requester));
    },

    clear() {
      callers.clear();
      lastServed = undefined;
    },

    *inOrder() {
      // This is put off until now, so that a caller who arrived after the last turn also goes before the one who had it.
      if (lastServed !== undefined) moveToBack(callers, lastServed);
      for (const lanes of callers.values()) yield* lanes;
    },

    served(requester) {
      lastServed = callerOf(requester);
      const lanes = callers.get(lastServed);
      if (lanes) moveToBack(lanes, requester);
    },

    byCaller: () => [...callers.values()].map((lanes) => [...lanes]),
  };
}
