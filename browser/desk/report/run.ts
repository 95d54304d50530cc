import type { Ask } from '../../../src/client/ask';
import type { Failure } from '../../../src/client/part';
import { askBatch, type Item } from './ask-batch';
import { createBatchSize, TARGET_MS } from './batch-size';
import { createPause } from './pause';
import { hasFailed, isOpen, type Person } from './person';
import { createQueue } from './queue';

/** Requests side by side, so that the quota is never idle. A browser has six connections, and a look-up needs two. */
const AT_ONCE = 4;
const TICK_MS = 250;

export interface RunStatus {
  state: 'running' | 'stopping' | 'stopped' | 'done';
  /** What it is waiting out, what stopped it, or what it gave up on at the end. */
  failure?: Failure;
  /** When it tries again, by `performance.now()`. */
  nextTryAt: number;
  /** False once it is known that the caller may not see accounts. */
  readsAccounts: boolean;
}

export const isUnderWay = ({ state }: RunStatus): boolean => state === 'running' || state === 'stopping';

export type Run = ReturnType<typeof createRun>;

/** Asks about these people, a batch at a time, once it is started. */
export function createRun(ask: Ask, people: Person[], withAccounts: boolean) {
  const queue = createQueue(people, withAccounts);
  const size = createBatchSize();
  const listeners = new Set<() => void>();
  let status: RunStatus = { state: 'stopped', nextTryAt: 0, readsAccounts: withAccounts };
  let requests = new AbortController();
  let underWay = 0;
  /** Set while nothing at all is answered. */
  let pause: ReturnType<typeof createPause> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function change(next: Partial<RunStatus>): void {
    status = { ...status, ...next };
    for (const listener of listeners) listener();
  }

  function stop(failure?: Failure): void {
    if (status.state !== 'running') return;
    // The requests under way get their usual time to bring in what has been paid for.
    const stopped = requests;
    setTimeout(() => stopped.abort(), TARGET_MS);
    change({ state: underWay > 0 ? 'stopping' : 'stopped', failure });
  }

  /** Plans the next try after a request that brought no answer. False when the report has waited long enough. */
  function waitOut(failure: Failure, hasOnlyRetries: boolean): boolean {
    pause ??= createPause();
    const delayMs = pause.after(failure, hasOnlyRetries);
    change({ failure, nextTryAt: Math.max(status.nextTryAt, performance.now() + (delayMs ?? 0)) });
    return delayMs !== undefined;
  }

  async function send(items: Item[]): Promise<void> {
    const sentAt = performance.now();
    underWay += 1;
    const { refusal, accountsForbidden } = await askBatch(ask, items, requests.signal);
    underWay -= 1;
    const parts = items.map(({ person, part }) => person.parts[part]);
    const failures = parts.filter(isOpen).flatMap((part) => part?.failure ?? []);
    const answered = refusal ? 0 : items.length - failures.length;
    if (accountsForbidden) {
      queue.dropAccounts();
      change({ readsAccounts: false });
    }
    queue.giveBack(items, answered > 0);
    if (status.state !== 'running') return;

    if (refusal?.code === 'LIMIT_EXCEEDED' && items.length > 1) {
      size.refused(items.length);
    } else if (refusal) {
      if (!refusal.retryable || !waitOut(refusal, false)) stop(refusal);
    } else if (answered > 0 || !failures[0]) {
      size.took(performance.now() - sentAt, answered, failures);
      pause = undefined;
      change({ failure: undefined });
    } else if (!waitOut(failures[0], queue.hasOnlyRetries()) && underWay === 0) {
      if (queue.hasAskedEveryone()) queue.giveUp(failures[0].code);
      else stop(failures[0]);
    }
  }

  function advance(): void {
    clearTimeout(timer);
    // During a pause, one request at a time finds out whether it is over.
    while (
      status.state === 'running' &&
      underWay < (pause ? 1 : AT_ONCE) &&
      performance.now() >= status.nextTryAt
    ) {
      const items = queue.take(size.get());
      if (items.length === 0) break;
      void send(items).then(advance);
    }
    if (underWay === 0 && queue.isEmpty()) change({ state: 'done' });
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
      pause = undefined;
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
