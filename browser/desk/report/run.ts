import type { Ask } from '../client';
import type { Failure } from '../part';
import { askBatch, type Item } from './ask-batch';
import { createBatchSize } from './batch-size';
import { failuresOf, type Person } from './person';
import { createQueue } from './queue';

/** Requests side by side, so that the quota is not idle between two of them. */
const AT_ONCE = 3;
const TICK_MS = 250;
/** After "Stop", how long the requests under way have to bring in what has been paid for. */
const STOP_GRACE_MS = 3000;
const MAX_BACKOFF_MS = 3000;

export interface RunStatus {
  state: 'running' | 'stopping' | 'stopped' | 'done';
  /** What it is waiting out, or what stopped it. */
  failure?: Failure;
  /** When it tries again, by `performance.now()`. */
  nextTryAt: number;
}

export type Run = ReturnType<typeof createRun>;

/** How long to go on with no answer about anyone. A quota's window may be a minute, and so may an outage. */
function patienceMs({ code }: Failure, onlyOwnFailures: boolean): number {
  if (code === 'UNREACHABLE') return 20_000;
  if (code === 'RATE_LIMITED') return onlyOwnFailures ? 65_000 : 900_000;
  return onlyOwnFailures ? 12_000 : 75_000;
}

/** Whether asking again could change this person's row. */
export const hasFailed = (person: Person): boolean =>
  failuresOf(person).some(
    ({ code, isNoSuchUser }) => !isNoSuchUser && !/^(BAD_USER_INPUT|FORBIDDEN)$/.test(code),
  );

/** Asks about these people, a batch at a time, once it is started. */
export function createRun(ask: Ask, people: Person[], withAccounts: boolean) {
  const queue = createQueue(people, withAccounts);
  const size = createBatchSize(people.length * (withAccounts ? 3 : 2));
  const listeners = new Set<() => void>();
  let status: RunStatus = { state: 'stopped', nextTryAt: 0 };
  let requests = new AbortController();
  let underWay = 0;
  let answeredAt = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function change(next: Partial<RunStatus>): void {
    status = { ...status, ...next };
    for (const listener of listeners) listener();
  }

  function stop(failure?: Failure): void {
    if (status.state !== 'running') return;
    const stopped = requests;
    setTimeout(() => stopped.abort(), STOP_GRACE_MS);
    change({ state: underWay > 0 ? 'stopping' : 'stopped', failure });
  }

  function waitOut(failure: Failure): void {
    const now = performance.now();
    const onlyOwnFailures = underWay === 0 && failure.code !== 'UNREACHABLE' && queue.hasOnlyOwnFailures();
    if (now - answeredAt < patienceMs(failure, onlyOwnFailures)) {
      const backoffMs = Math.min(MAX_BACKOFF_MS, Math.max(500, (now - answeredAt) / 4));
      change({ failure, nextTryAt: now + Math.max(backoffMs, (failure.retryAfterSeconds ?? 0) * 1000) });
    } else if (onlyOwnFailures) queue.giveUp();
    else stop(failure);
  }

  async function send(items: Item[]): Promise<void> {
    const sentAt = performance.now();
    underWay += 1;
    const { refusal, accountsForbidden } = await askBatch(ask, items, requests.signal);
    underWay -= 1;
    if (accountsForbidden) queue.dropAccounts();
    queue.giveBack(items, sentAt, !refusal);
    if (status.state !== 'running') return;

    const failures = items.flatMap(({ person, part }) => refusal ?? person.parts[part]?.failure ?? []);
    const passing = failures.filter(({ retryable }) => retryable);
    if (refusal?.code === 'LIMIT_EXCEEDED' && items.length > 1) return size.refused(items.length);
    if (refusal && !refusal.retryable) return stop(refusal);
    if (passing[0] && passing.length === items.length) return waitOut(passing[0]);
    answeredAt = performance.now();
    size.took(items.length, items.length - passing.length, answeredAt - sentAt);
    change({ failure: undefined, nextTryAt: 0 });
  }

  function advance(): void {
    clearTimeout(timer);
    // While something is being waited out, one request finds out whether it is over.
    while (
      status.state === 'running' &&
      underWay < (status.failure ? 1 : AT_ONCE) &&
      performance.now() >= status.nextTryAt
    ) {
      const items = queue.take(size.get());
      if (items.length === 0) break;
      void send(items).then(advance);
    }
    if (underWay === 0 && queue.isEmpty()) change({ state: 'done', failure: undefined });
    else change(underWay === 0 && status.state === 'stopping' ? { state: 'stopped' } : {});
    if (status.state === 'running') timer = setTimeout(advance, TICK_MS);
  }

  return {
    status: () => status,
    subscribe(onChange: () => void) {
      listeners.add(onChange);
      return () => void listeners.delete(onChange);
    },
    /** Asks for what is left or, once it is done, for what failed. */
    start(): void {
      if (status.state === 'done') queue.reopen(people.filter(hasFailed));
      requests = new AbortController();
      answeredAt = performance.now();
      change({ state: 'running', failure: undefined, nextTryAt: 0 });
      advance();
    },
    stop: () => stop(),
    /** For a report that is thrown away. */
    abort(): void {
      stop();
      requests.abort();
    },
  };
}
