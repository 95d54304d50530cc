import { Refusal, type Waiter } from '../pending-call.js';

const CHECK_EVERY_MS = 100;

export interface Waits {
  /** Waits for `work`, or rejects with a `Refusal` once none of these waiters waits for it. The work itself goes on. */
  during<T>(waiters: Waiter[], work: Promise<T>): Promise<T>;
  /** The service is stopping, and only long requests are left among these. */
  isStopped(waiters: Waiter[]): boolean;
  /** Notes that the service is stopping. */
  endLong(): void;
}

const hasLeft = ({ left }: Waiter): boolean => left;
const isLongOrHasLeft = ({ long, left }: Waiter): boolean => long || left;

/** Ends a wait when its callers have hung up, or when the service stops and only long requests are left. */
export function createWaits(): Waits {
  const waiting = new Map<(refusal: Refusal) => void, Waiter[]>();
  let checkDue = false;
  let stopping = false;

  const isStopped = (waiters: Waiter[]): boolean => stopping && waiters.every(isLongOrHasLeft);

  function check(): void {
    for (const [reject, waiters] of waiting) {
      const isAbandoned = waiters.every(hasLeft);
      if (!isAbandoned && !isStopped(waiters)) continue;
      waiting.delete(reject);
      reject(new Refusal(isAbandoned ? 'abandoned' : 'stopping'));
    }
    checkDue = false;
    planCheck();
  }

  function planCheck(): void {
    if (checkDue || waiting.size === 0) return;
    checkDue = true;
    setTimeout(check, CHECK_EVERY_MS).unref();
  }

  return {
    during: (waiters, work) =>
      new Promise((resolve, reject) => {
        waiting.set(reject, waiters);
        planCheck();
        work.then(resolve, reject).finally(() => waiting.delete(reject));
      }),
    isStopped,
    endLong() {
      stopping = true;
    },
  };
}
