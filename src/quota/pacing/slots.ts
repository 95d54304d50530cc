import type { Waiter } from '../pending-call.js';

export interface Slots {
  inUse(): number;
  /** How many are free for a request that already holds some. */
  open(): number;
  allows(waiter: Waiter): boolean;
  take(waiter: Waiter): void;
  release(waiter: Waiter): void;
}

/**
 * The calls in flight, by request. So that hanging calls cannot take every slot, a tenth of them is only for requests
 * that hold none. Where a tenth is less than one, a request still leaves one to the others.
 */
export function createSlots(total: number): Slots {
  const forAll = total - Math.floor(total / 10);
  const forOne = Math.max(2, total - 1);
  const held = new Map<Waiter, number>();
  let inUse = 0;

  return {
    inUse: () => inUse,
    open: () => forAll - inUse,
    allows(waiter) {
      const count = held.get(waiter);
      return count === undefined ? inUse < total : inUse < forAll && count < forOne;
    },
    take(waiter) {
      held.set(waiter, (held.get(waiter) ?? 0) + 1);
      inUse += 1;
    },
    release(waiter) {
      const count = held.get(waiter) ?? 0;
      if (count > 1) held.set(waiter, count - 1);
      else held.delete(waiter);
      inUse -= 1;
    },
  };
}
