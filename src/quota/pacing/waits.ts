import { type PendingCall, Refusal } from '../pending-call.js';

const CHECK_EVERY_MS = 50;

type GiveUp = () => Error | undefined;

export interface Waits {
  /**
   * Waits for `work`, or rejects with a `Refusal` once no one is left to wait for the call, or with what `giveUp`
   * returns, which is asked every so often. The work itself goes on.
   */
  during<T>(pending: PendingCall, work: Promise<T>, giveUp?: GiveUp): Promise<T>;
  /** The service is stopping, and only long requests wait for this call. */
  isStopped(pending: PendingCall): boolean;
  /** Notes that the service is stopping. */
  endLong(): void;
}

/** Ends a call's wait when its callers have hung up, or when the service stops and only long requests are left. */
export function createWaits(): Waits {
  const waiting = new Map<(error: Error) => void, GiveUp>();
  let checkDue = false;
  let stopping = false;

  const isStopped = ({ waiters }: PendingCall): boolean =>
    stopping && waiters.every(({ long, left }) => long || left);

  function refusalFor(pending: PendingCall): Refusal | undefined {
    if (pending.waiters.every(({ left }) => left)) return new Refusal('abandoned');
    return isStopped(pending) ? new Refusal('stopping') : undefined;
  }

  function check(): void {
    for (const [reject, giveUp] of waiting) {
      const error = giveUp();
      if (!error) continue;
      waiting.delete(reject);
      reject(error);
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
    during: (pending, work, giveUp) =>
      new Promise((resolve, reject) => {
        waiting.set(reject, () => refusalFor(pending) ?? giveUp?.());
        planCheck();
        work.then(resolve, reject).finally(() => waiting.delete(reject));
      }),
    isStopped,
    endLong() {
      stopping = true;
    },
  };
}
