import { Refusal } from '../refusal.js';
import { sleep } from '../time.js';

/** How many different subjects must fail, with no success among them, to open the circuit. */
const FAILURES_TO_OPEN = 20;
/** Bounds the memory for the subjects that have failed. */
const MAX_FAILING = 1000;
const PROBE_EVERY_MS = 2000;
const PROBE_WAIT_MS = 1000;
/** With no calls there are no probes, and nothing else would close the circuit. */
const CLOSE_WHEN_IDLE_MS = 30_000;

export interface Breaker {
  isOpen(): boolean;
  /** When it last closed, which was the end of an outage. */
  closedAt(): number;
  /** For use while open. Resolves for a probe, or when a probe under way succeeds. Otherwise refuses. */
  admit(subject: string): Promise<void>;
  succeeded(): void;
  /** Notes a call that failed for good, and when it was first sent. */
  failed(subject: string, sentAt: number, failure: Error): void;
}

export interface BreakerEvents {
  onOpen(refusal: Refusal): void;
  onClose(): void;
}

/** A circuit breaker, which stops calls in an outage. It counts subjects (the users asked about), so a few that always fail never open it. */
export function createBreaker({ onOpen, onClose }: BreakerEvents): Breaker {
  const failing = new Set<string>();
  // Subjects that have just failed have their own probes, or a caller who keeps asking for them could take them all.
  const nextProbeAt = { failing: 0, other: 0 };
  let open = false;
  let lastFailure: Error | undefined;
  let closedAt = -Infinity;
  let lastUsedAt = 0;
  let succeededAt = -Infinity;
  let probing: Promise<void> | undefined;
  let endProbe: (() => void) | undefined;

  function close(): void {
    if (failing.size > 0) failing.clear();
    if (!open) return;
    open = false;
    closedAt = performance.now();
    endProbe?.();
    onClose();
  }

  return {
    isOpen() {
      if (open && performance.now() - lastUsedAt > CLOSE_WHEN_IDLE_MS) close();
      return open;
    },

    closedAt: () => closedAt,

    async admit(subject) {
      lastUsedAt = performance.now();
      const probeFor = failing.has(subject) ? 'failing' : 'other';
      if (lastUsedAt >= nextProbeAt[probeFor]) {
        nextProbeAt[probeFor] = lastUsedAt + PROBE_EVERY_MS;
        probing ??= new Promise<void>((resolve) => {
          endProbe = resolve;
          void sleep(PROBE_WAIT_MS).then(resolve);
        }).then(() => {
          probing = undefined;
        });
        return;
      }
      await probing;
      if (open)
        throw new Refusal(
          'circuit-open',
          Math.max(1, nextProbeAt[probeFor] - performance.now()),
          lastFailure,
        );
    },

    succeeded() {
      succeededAt = performance.now();
      close();
    },

    failed(subject, sentAt, failure) {
      if (succeededAt > sentAt) return;
      lastFailure = failure;
      lastUsedAt = performance.now();
      // A copy, since an id that was cut from a request's text keeps all of that text in memory.
      if (failing.size < MAX_FAILING) failing.add(structuredClone(subject));
      if (open) return endProbe?.();
      if (failing.size < FAILURES_TO_OPEN) return;
      open = true;
      nextProbeAt.failing = lastUsedAt + PROBE_EVERY_MS;
      // Any other subject may probe at once. RSA may be well, and one caller may only have asked about many broken users.
      nextProbeAt.other = 0;
      onOpen(new Refusal('circuit-open', PROBE_EVERY_MS, failure));
    },
  };
}
