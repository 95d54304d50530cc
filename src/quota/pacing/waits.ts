import { type PendingCall, Refusal } from '../pending-call.js';

const CHECK_EVERY_MS = 50;

export interface Waits {
  /** Waits for `work`, or rejects with a `Refusal` once no one is left to wait for the call. The work itself goes on. */
  during<T>(pending: PendingCall, work: Promise<T>): Promise<T>;
  /** The service is stopping, and only long requests wait for this call. */
  isStopped(pending: PendingCall): boolean;
  /** Notes that the service is stopping. */
  endLong(): void;
}

/** Ends a call's wait when its callers have hung up, or when the service stops and only long requests are left. */
export function createWaits(): Waits {
  const waiting = new Map<(refusal: Refusal) => void, PendingCall>();
  let checkDue = false;
  let stopping = false;

  const isStopped = ({ waiters }: PendingCall): boolean =>
    stopping && waiters.every(({ long, left }) => long || left);

  function check(): void {
    for (const [reject, pending] of waiting) {
      const isAbandoned = pending.waiters.every(({ left }) => left);
      if (!isAbandoned && !isStopped(pending)) continue;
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
    during: (pending, work) =>
      new Promise((resolve, reject) => {
        waiting.set(reject, pending);
        planCheck();
        work.then(resolve, reject).finally(() => waiting.delete(reject));
      }),
    isStopped,
    endLong() {
      stopping = true;
    },
  };
}
