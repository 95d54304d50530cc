import { Refusal } from '../refusal.js';
import { hasDisconnected, type Requester } from '../requester.js';

const CHECK_EVERY_MS = 100;

export interface Cancellation {
  /** Waits for `work`, or rejects with a `Refusal` once none of these requesters waits for it. The work itself goes on. */
  during<T>(requesters: Requester[], work: Promise<T>): Promise<T>;
  /** The service is stopping, and each of these has hung up or has a deadline that it will not wait for. */
  isStopped(requesters: Requester[]): boolean;
  /** Notes that the service is stopping. It waits only for requests whose deadline is by this time. */
  stopBy(time: number): void;
}

/** Ends a wait when its callers have hung up, or when the service stops before their deadlines. */
export function createCancellation(): Cancellation {
  const waiting = new Map<(refusal: Refusal) => void, Requester[]>();
  let checkDue = false;
  let stopsAt = Infinity;

  const isStopped = (requesters: Requester[]): boolean =>
    stopsAt < Infinity &&
    requesters.every(({ deadline, hasDisconnected }) => deadline > stopsAt || hasDisconnected);

  function check(): void {
    for (const [reject, requesters] of waiting) {
      const isAbandoned = requesters.every(hasDisconnected);
      if (!isAbandoned && !isStopped(requesters)) continue;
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
    during: (requesters, work) =>
      new Promise((resolve, reject) => {
        waiting.set(reject, requesters);
        planCheck();
        work.then(resolve, reject).finally(() => waiting.delete(reject));
      }),
    isStopped,
    stopBy(time) {
      stopsAt = time;
    },
  };
}
