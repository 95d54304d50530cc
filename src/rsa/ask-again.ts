import type { Cancellation } from '../quota/queue/cancellation.js';
import type { Requester } from '../quota/requester.js';
import { sleep } from '../quota/time.js';
import { isDown, RsaFailure, ranOutOfTime } from './failure.js';

const DELAYS_MS = [2000, 4000, 8000, 16_000, 32_000];
const GIVE_UP_AFTER_MS = 60_000;
/** The first to come back is the circuit's probe. The order is random, so that users who always fail do not take every probe. */
const PROBE_JITTER_MS = 100;

/**
 * For a request with `Prefer: wait`: asks again for what fails with a 5xx, a timeout or no connection, for about a
 * minute. It does not judge whether RSA is down or one user is broken. That is left to the circuit, whose refusals use up no try.
 */
export async function askAgainInOutage<T>(
  cancellation: Cancellation,
  requester: Requester,
  ask: (isAskedAgain: boolean) => T | Promise<T>,
): Promise<T> {
  const delays = [...DELAYS_MS];
  /** When the first failure came, moved on by the time since spent in the quota's queue. */
  let minuteStartedAt = -Infinity;
  let earlier: RsaFailure | undefined;
  for (;;) {
    try {
      return await ask(delays.length < DELAYS_MS.length);
    } catch (failure) {
      if (!(failure instanceof RsaFailure)) throw failure;
      // A try that the deadline cut short says less than the one before it.
      if (ranOutOfTime(failure, requester)) throw earlier ?? failure;
      earlier = failure;
      const isRefused = failure.reason === 'circuit-open';
      if (!isRefused && !isDown(failure)) throw failure;

      const now = performance.now();
      const { waitMs = 0, queuedMs = 0, circuitClosedAt = -Infinity } = failure.details;
      // Once the circuit has closed, the next outage gets a minute of its own.
      minuteStartedAt = circuitClosedAt >= minuteStartedAt ? now : minuteStartedAt + queuedMs;
      const delayMs = isRefused
        ? waitMs + Math.random() * PROBE_JITTER_MS
        : Math.max(waitMs, delays.shift() ?? Infinity);
      const isTooLong = now - minuteStartedAt > GIVE_UP_AFTER_MS || delayMs > GIVE_UP_AFTER_MS;
      if (isTooLong || now + delayMs >= requester.deadline) throw failure;
      await cancellation.during([requester], sleep(delayMs)).catch(() => Promise.reject(failure));
    }
  }
}
