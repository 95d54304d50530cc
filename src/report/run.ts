import type { Ask } from '../client/ask.js';
import type { Failure } from '../client/part.js';
import { askBatch, type Item } from './ask-batch.js';
import { createBatchSize, ONE_PERSON, TARGET_MS } from './batch-size.js';
import { sampleOf } from './doubt.js';
import { createPause } from './pause.js';
import { hasFailed, isOpen, isUnknownToRsa, type Person } from './person.js';
import { createQueue } from './queue.js';

/** Requests side by side, so that the quota is never idle. A browser has six connections, and a look-up needs two. */
const AT_ONCE = 4;
/** Where the length of the queue is known. */
const MOST_AT_ONCE = 16;
const SHORT_QUEUE = 10;
const TICK_MS = 250;

export interface RunOptions {
  /** The caller may see accounts, as far as is known. */
  readsAccounts: boolean;
  /** Stops when RSA knows none of the first people, so that someone can be asked whether to go on. */
  stopsInDoubt: boolean;
  /**
   * How many calls wait for a turn, which only a report that calls RSA itself can know. It then sends a request whenever
   * few do, so that calls which hang hold no other request back.
   */
  queueLength?(): number;
}

export interface RunStatus {
  state: 'running' | 'stopping' | 'stopped' | 'done';
  /** What it is waiting out, what stopped it, or what it gave up on at the end. */
  failure?: Failure;
  /** When it tries again, by `performance.now()`. */
  nextTryAt: number;
  /** From the pace since it was last started. Undefined until there is one to go by. */
  secondsLeft?: number;
  /** All that is left has failed before. */
  hasAskedEveryone: boolean;
  /** The first people of the list, when RSA knows none of them. Starting again clears it. */
  doubted?: Person[];
  /** False once it is known that the caller may not see accounts. */
  readsAccounts: boolean;
}

export const isUnderWay = ({ state }: RunStatus): boolean => state === 'running' || state === 'stopping';

export type Run = ReturnType<typeof createRun>;

/** Asks about the people of these rows, a batch at a time, once it is started. */
export function createRun(ask: Ask, rows: Person[], options: RunOptions) {
  const { readsAccounts, stopsInDoubt, queueLength } = options;
  const people = [...new Set(rows)];
  const queue = createQueue(people, readsAccounts);
  const size = createBatchSize({ growsWhenHeldUp: !queueLength });
  const listeners = new Set<() => void>();
  let status: RunStatus = { state: 'stopped', nextTryAt: 0, hasAskedEveryone: false, readsAccounts };
  let requests = new AbortController();
  let underWay = 0;
  let answeredAt = -Infinity;
  /** Empty once the list has been judged by it. */
  let sample = sampleOf(people);
  let started = { at: 0, unasked: 0 };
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

  function judgeSample(): void {
    if (sample.some(({ id }) => id)) sample = [];
    if (sample.length === 0 || !sample.every(isUnknownToRsa)) return;
    change({ doubted: sample });
    sample = [];
    if (stopsInDoubt) stop();
  }

  /** The rest of the list waits for the sample's first answers, but not for one that has failed. */
  const isWaitingForSample = (): boolean =>
    sample.length > 0 && sample.every((person) => !person.parts.verdict || isUnknownToRsa(person));

  /** Plans the next try after a request that brought no answer. False when the report has waited long enough. */
  function waitOut(failure: Failure, sentAt: number, hasOnlyRetries: boolean): boolean {
    pause ??= createPause(sentAt);
    const delayMs = pause.after(failure, hasOnlyRetries);
    change({ failure, nextTryAt: Math.max(status.nextTryAt, performance.now() + (delayMs ?? 0)) });
    return delayMs !== undefined;
  }

  /** For a request in which every part failed. */
  function pauseOrGiveUp(failure: Failure, sentAt: number): void {
    const hasOnlyRetries = queue.hasAskedEveryone();
    // While other requests are answered, the rest of the list has no reason to wait.
    if (answeredAt > sentAt && !hasOnlyRetries) return;
    if (waitOut(failure, sentAt, hasOnlyRetries) || underWay > 0) return;
    if (hasOnlyRetries) queue.giveUp(failure);
    else stop(failure);
  }

  async function send(items: Item[]): Promise<void> {
    const sentAt = performance.now();
    underWay += 1;
    const { refusal, accountsForbidden } = await askBatch(ask, items, requests.signal);
    underWay -= 1;
    const parts = items.map(({ person, part }) => person.parts[part]);
    const failures = parts.filter(isOpen).flatMap((part) => part?.failure ?? []);
    // Calls that hang keep others from their turns, which is no sign of the quota.
    const failure = failures.find(({ code }) => code !== 'RATE_LIMITED') ?? failures[0];
    const answered = refusal ? 0 : items.length - failures.length;
    if (accountsForbidden) {
      queue.dropAccounts();
      change({ readsAccounts: false });
    }
    queue.giveBack(items, answered > 0);
    judgeSample();
    if (status.state !== 'running') return;

    if (refusal?.code === 'LIMIT_EXCEEDED' && items.length > 1) {
      size.refused(items.length);
    } else if (refusal) {
      if (!refusal.retryable || !waitOut(refusal, sentAt, false)) stop(refusal);
    } else if (answered > 0 || !failure) {
      answeredAt = performance.now();
      size.took(performance.now() - sentAt, answered, failures, !parts.slice(-ONE_PERSON).every(isOpen));
      // An answer that was already on its way does not end a wait that has been planned.
      if (performance.now() < status.nextTryAt) return;
      pause = undefined;
      change({ failure: undefined });
    } else pauseOrGiveUp(failure, sentAt);
  }

  function secondsLeft(): number | undefined {
    const asked = started.unasked - queue.unasked();
    return asked > 0 ? ((performance.now() - started.at) / 1000 / asked) * queue.unasked() : undefined;
  }

  function wantedUnderWay(): number {
    // During a pause, one request at a time finds out whether it is over.
    if (pause) return 1;
    if (!queueLength) return AT_ONCE;
    return queueLength() < SHORT_QUEUE ? Math.min(underWay + 1, MOST_AT_ONCE) : 1;
  }

  function advance(): void {
    clearTimeout(timer);
    const wanted = wantedUnderWay();
    while (status.state === 'running' && underWay < wanted && performance.now() >= status.nextTryAt) {
      const items = queue.take(size.get(), isWaitingForSample() ? sample : undefined);
      if (items.length === 0) break;
      void send(items).then(advance);
    }
    let { state } = status;
    if (underWay === 0 && queue.isEmpty()) state = 'done';
    else if (underWay === 0 && state === 'stopping') state = 'stopped';
    change({ state, secondsLeft: secondsLeft(), hasAskedEveryone: queue.hasAskedEveryone() });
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
      started = { at: performance.now(), unasked: queue.unasked() };
      change({ state: 'running', failure: undefined, doubted: undefined, nextTryAt: 0 });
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
