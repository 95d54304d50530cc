import type { PendingCall } from '../pending-call.js';
import { sleep } from '../time.js';
import { createHealth, type Kind } from './health.js';
import type { Waits } from './waits.js';

const OUTLAST_MS = 60_000;
const FIRST_DELAY_MS = 1000;
const LONGEST_DELAY_MS = 4000;
/** Time for one more try after the minute. */
const LAST_TRY_MS = LONGEST_DELAY_MS + 1000;
const MAX_HELD = 20_000;

/** One call, over all of its tries. */
export interface Watch {
  passed(sentAt: number): void;
  /** Notes a try that failed as calls do in an outage. */
  failed(sentAt: number, hung: boolean): void;
  /** Resolves when a long request's call should be tried again. Any other call is rejected with its failure. */
  outlast(failure: Error, retryAfterMs: number): Promise<void>;
  end(): void;
}

export type WatchCall = (subject: string, pending: PendingCall) => Watch;

interface Line extends Kind {
  /** How to resume each held call, and how often it has failed. */
  held: Map<() => void, number>;
  delayMs: number;
  /** The end of the latest `Retry-After`. */
  askedUntil: number;
  timer?: NodeJS.Timeout | undefined;
}

/** Picks the newest of the calls that have failed least, so that subjects who always fail cannot hide a recovery. */
function letOneTry(line: Line): void {
  const [resume] = [...line.held].reduce((best, next) => (next[1] <= best[1] ? next : best));
  line.delayMs = Math.min(2 * line.delayMs, LONGEST_DELAY_MS);
  line.timer = setTimeout(letOneTry, line.delayMs, line).unref();
  resume();
}

/** Holds long requests' calls during an outage. One of each kind tries again now and then, and an answer frees them all. */
export function createOutageWatch(waits: Waits): WatchCall {
  const follow = createHealth();
  const lines = new Map<string, Line>();

  function lineOf(kind: string): Line {
    const never = { passedAt: -Infinity, passedSentAt: -Infinity, failedAt: -Infinity };
    if (!lines.has(kind))
      lines.set(kind, { ...never, held: new Map(), delayMs: FIRST_DELAY_MS, askedUntil: 0 });
    return lines.get(kind) as Line;
  }

  async function hold(
    pending: PendingCall,
    failures: number,
    giveUp: () => Error | undefined,
  ): Promise<void> {
    const line = lineOf(pending.kind);
    let resume = (): void => {};
    const turn = new Promise<void>((resolve) => {
      resume = resolve;
    });
    line.held.set(resume, failures);
    line.timer ??= setTimeout(letOneTry, line.delayMs, line).unref();
    await waits.during(pending, turn, giveUp).finally(() => {
      line.held.delete(resume);
      if (line.held.size === 0) line.timer = void clearTimeout(line.timer);
    });
  }

  return (subject, pending) => {
    const line = lineOf(pending.kind);
    const tries = follow(line, subject, pending.waiters[0]?.arrivedAt ?? 0);
    let [failures, mayBeOutage] = [0, true];
    /** When the try was sent that has just failed. Infinite where the circuit refused it. */
    let failedSentAt = Infinity;
    let heldSince = -Infinity;

    /** After the minute, or after a `Retry-After` that ends within the next one. */
    function giveUpAt(): number {
      const waitMs = Math.min(Math.max(OUTLAST_MS, line.askedUntil - heldSince), 2 * OUTLAST_MS);
      return Math.min(heldSince + waitMs + LAST_TRY_MS, pending.deadline);
    }

    return {
      passed(sentAt) {
        tries.passed(sentAt);
        line.delayMs = FIRST_DELAY_MS;
        for (const resume of line.held.keys()) resume();
      },

      failed(sentAt, hung) {
        [failures, failedSentAt, mayBeOutage] = [failures + 1, sentAt, tries.failed(sentAt, hung)];
      },

      async outlast(failure, retryAfterMs) {
        const now = performance.now();
        // A pass ends an outage, so the next one gets a minute of its own.
        if (line.passedAt >= heldSince) heldSince = now;
        if (retryAfterMs > 0 && retryAfterMs <= OUTLAST_MS) line.askedUntil = now + retryAfterMs;
        // A shared call has the deadline of the request that started it.
        const isLong = pending.waiters[0]?.long && pending.waiters.some(({ long, left }) => long && !left);
        if (!isLong || !mayBeOutage || now + retryAfterMs >= giveUpAt() || line.held.size >= MAX_HELD)
          throw failure;

        pending.onJoin = ({ long }) => {
          if (!long) throw failure;
        };
        try {
          if (retryAfterMs > 0) await waits.during(pending, sleep(retryAfterMs));
          if (line.passedAt > failedSentAt) return;
          await hold(pending, failures, () => (performance.now() >= giveUpAt() ? failure : undefined));
        } finally {
          pending.onJoin = undefined;
          failedSentAt = Infinity;
        }
      },

      end: tries.end,
    };
  };
}
