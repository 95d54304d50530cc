import { Refusal } from '../pending-call.js';
import { sleep } from '../time.js';

/** How many different subjects must fail, with no success among them, to open the circuit. */
const FAILURES_TO_OPEN = 20;
const MAX_FAILING = 1000;
const PROBE_EVERY_MS = 2000;
const PROBE_WAIT_MS = 1000;

export interface Breaker {
  isOpen(): boolean;
  /** For use while open. Resolves for a probe, or when a probe under way succeeds. Otherwise refuses. */
  admit(call: string, subject: string): Promise<void>;
  succeeded(): void;
  /** Notes a call that failed for good, and when it was first sent. */
  failed(subject: string, sentAt: number): void;
}

export interface BreakerEvents {
  onOpen(refusal: Refusal): void;
  onClose(): void;
}

/** Stops calls in an outage. It counts subjects (the users asked about) and not calls, so a few that always fail never open it. */
export function createBreaker({ onOpen, onClose }: BreakerEvents): Breaker {
  const failing = new Set<string>();
  // Each kind of call has its own probes, and so do subjects that have just failed. Otherwise a caller who keeps
  // asking for what is broken could take every probe.
  const nextProbeAt = new Map<string, number>();
  let openedAt = 0;
  let open = false;
  let succeededAt = -Infinity;
  let probing: Promise<void> | undefined;
  let endProbe: (() => void) | undefined;

  return {
    isOpen: () => open,

    async admit(call, subject) {
      const kind = `${call} ${failing.has(subject)}`;
      // Others probe at once, in case one caller asked about many broken subjects while no one else was asking.
      const dueAt = nextProbeAt.get(kind) ?? (failing.has(subject) ? openedAt + PROBE_EVERY_MS : 0);
      if (performance.now() >= dueAt) {
        nextProbeAt.set(kind, performance.now() + PROBE_EVERY_MS);
        probing ??= new Promise<void>((resolve) => {
          endProbe = resolve;
          void sleep(PROBE_WAIT_MS).then(resolve);
        }).then(() => {
          probing = undefined;
        });
        return;
      }
      await probing;
      if (open) throw new Refusal('circuit-open', Math.max(1, dueAt - performance.now()));
    },

    succeeded() {
      succeededAt = performance.now();
      if (failing.size > 0) failing.clear();
      if (!open) return;
      open = false;
      endProbe?.();
      onClose();
    },

    failed(subject, sentAt) {
      if (succeededAt > sentAt) return;
      if (failing.size < MAX_FAILING) failing.add(subject);
      if (open) return endProbe?.();
      if (failing.size < FAILURES_TO_OPEN) return;
      open = true;
      openedAt = performance.now();
      nextProbeAt.clear();
      onOpen(new Refusal('circuit-open', PROBE_EVERY_MS));
    },
  };
}
