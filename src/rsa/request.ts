import { parseJson } from '../http/json.js';
import type { Answer } from '../http/transport.js';
import type { Breaker } from '../quota/pacing/breaker.js';
import { createOutageWatch, type Watch } from '../quota/pacing/outage.js';
import { createRetryBudget } from '../quota/pacing/retry-budget.js';
import type { Scheduler } from '../quota/pacing/scheduler.js';
import type { Waits } from '../quota/pacing/waits.js';
import { type PendingCall, Refusal } from '../quota/pending-call.js';
import { before, sleep } from '../quota/time.js';
import { type ApiCall, type Call, toOutgoing } from './calls.js';
import type { Clock } from './clock.js';
import { isForbidden, isTransient, RsaFailure, timedOut } from './failure.js';
import type { Send } from './observe.js';
import { readStatus } from './read-status.js';
import type { Tokens } from './tokens.js';

export interface RequestOptions {
  send: Send;
  tokens: Tokens;
  clock: Clock;
  scheduler: Scheduler;
  waits: Waits;
  /** One for each kind of call, since RSA may refuse or fail one kind alone. */
  breakers: Record<ApiCall, Breaker>;
  timeoutMs: number;
}

/** Gives the JSON of a 200, or undefined if it is none. An urgent call finishes work that has already begun. */
export type Request = (call: Call, pending: PendingCall, urgent: boolean) => Promise<unknown>;

/** What has been tried for one call. */
interface Attempts {
  watch: Watch;
  firstSentAt?: number | undefined;
  token?: string;
  /** The `Date` header of the last answer. */
  date?: string | undefined;
  last?: RsaFailure;
  newToken?: boolean;
  newConnection?: boolean;
  /** Failures that drew on the budget of retries. */
  failures: number;
}

const isDown = (failure: RsaFailure): boolean =>
  isTransient(failure) || failure.reason === 'no-connection' || failure.reason === 'timeout';

/** The path that every call takes: breaker, token, turn, request, and what to do when it fails. */
export function createRequest(options: RequestOptions): Request {
  const { send, tokens, clock, scheduler, waits, breakers, timeoutMs } = options;
  const watchCall = createOutageWatch(waits);
  const retries = createRetryBudget();
  /** While a circuit is open, this tells an outage from a credential that RSA refuses. */
  const lastCounted = new Map<ApiCall, RsaFailure>();

  /** A long deadline is for waiting on the quota. Nothing else may take longer than the usual one. */
  const nextDeadline = ({ deadline }: PendingCall): number =>
    Math.min(deadline, performance.now() + timeoutMs);

  const waitFor = <T>(pending: PendingCall, work: Promise<T>): Promise<T> =>
    waits.during(pending, before(nextDeadline(pending), work, timedOut));

  function tokenFor(pending: PendingCall): string | Promise<string> {
    const token = tokens.get();
    return typeof token === 'string' ? token : waitFor(pending, token);
  }

  async function tryOnce(
    call: Call,
    pending: PendingCall,
    urgent: boolean,
    tried: Attempts,
  ): Promise<Answer> {
    // Before the turn, or the calls that waited for a token would all go out at once.
    await tokenFor(pending);
    const holder = await scheduler.turn(pending, urgent);
    try {
      tried.token = await tokenFor(pending);
      const sentAt = performance.now();
      if (sentAt >= pending.deadline) throw new Refusal('deadline');
      pending.sentAt = sentAt;
      tried.firstSentAt ??= sentAt;
      const answer = await send(call.name, toOutgoing(call, tried.token, nextDeadline(pending)));
      tried.date = answer.headers.date;

      const failure = answer.status === 200 ? undefined : readStatus(answer, call.subject);
      if (answer.status === 429) await scheduler.throttled(sentAt, failure?.details.waitMs);
      else scheduler.passed(sentAt);
      if (!failure || !(isTransient(failure) || isForbidden(failure))) {
        breakers[call.name].succeeded();
        tried.watch.passed(sentAt);
        retries.succeeded();
        if (tried.newToken) tokens.replacementWorked();
      }
      if (failure) throw failure;
      return answer;
    } finally {
      scheduler.release(holder);
    }
  }

  /** Waits until the call may be tried again, or says that it has had its last try. */
  async function prepareRetry(
    call: Call,
    failure: RsaFailure,
    pending: PendingCall,
    tried: Attempts,
  ): Promise<boolean> {
    const { status, stale, ofToken, waitMs = 0 } = failure.details;
    // The token has retries and a pause of its own, which all calls share.
    if (ofToken) return false;
    // The scheduler holds the next try until the cooldown ends.
    if (status === 429) return true;
    if (isForbidden(failure) && !tried.newToken) {
      tried.newToken = true;
      return waitFor(pending, tokens.replace(tried.token ?? '', clock.correct(tried.date)));
    }
    if (stale && !tried.newConnection) {
      tried.newConnection = true;
      return true;
    }
    const backoffMs =
      isTransient(failure) && !breakers[call.name].isOpen() ? retries.spend(++tried.failures) : undefined;
    if (backoffMs === undefined || performance.now() + Math.max(backoffMs, waitMs) >= nextDeadline(pending))
      return false;
    await waits.during(pending, sleep(Math.max(backoffMs, waitMs)));
    return true;
  }

  /** A retry that gets no turn fails with what RSA last said. */
  function fromRefusal({ reason, waitMs }: Refusal, cause?: RsaFailure, last?: RsaFailure): RsaFailure {
    if (last && isTransient(last)) return last;
    if (reason === 'circuit-open')
      return cause && isForbidden(cause) ? cause : new RsaFailure('circuit-open', { waitMs });
    if (reason === 'stopping') return new RsaFailure('stopping');
    if (reason !== 'quota') return timedOut();
    return new RsaFailure('no-turn', { waitMs, status: last?.details.status === 429 ? 429 : undefined });
  }

  function countFailure(call: Call, { last, firstSentAt }: Attempts): void {
    if (!last || last.details.ofToken || firstSentAt === undefined) return;
    // A call that spent most of its time in our own queue proves nothing by running out of it.
    if (last.reason === 'timeout' && performance.now() - firstSentAt <= timeoutMs / 2) return;
    if (!(isDown(last) || isForbidden(last))) return;
    lastCounted.set(call.name, last);
    breakers[call.name].failed(call.subject, firstSentAt);
  }

  async function tryWithRetries(
    call: Call,
    pending: PendingCall,
    urgent: boolean,
    tried: Attempts,
  ): Promise<unknown> {
    const breaker = breakers[call.name];
    for (let isProbe = false; ; ) {
      if (breaker.isOpen() && !isProbe) {
        await waitFor(pending, breaker.admit(call.subject));
        isProbe = breaker.isOpen();
      }
      try {
        return parseJson((await tryOnce(call, pending, urgent || tried.last !== undefined, tried)).text);
      } catch (error) {
        if (!(error instanceof RsaFailure)) throw error;
        tried.last = error;
        const wasSent = tried.firstSentAt !== undefined && !error.details.ofToken;
        if (isDown(error))
          tried.watch.failed(
            wasSent ? pending.sentAt : performance.now(),
            wasSent && error.reason === 'timeout',
          );
        if (!(await prepareRetry(call, error, pending, tried))) throw error;
      }
    }
  }

  async function tryThroughOutage(
    call: Call,
    pending: PendingCall,
    urgent: boolean,
    tried: Attempts,
  ): Promise<unknown> {
    for (;;) {
      try {
        return await tryWithRetries(call, pending, urgent, tried);
      } catch (error) {
        countFailure(call, tried);
        const isOpen = error instanceof Refusal && error.reason === 'circuit-open';
        const failure = isOpen ? fromRefusal(error, lastCounted.get(call.name), tried.last) : error;
        if (!(failure instanceof RsaFailure && (isDown(failure) || failure.reason === 'circuit-open')))
          throw failure;
        await tried.watch.outlast(failure, isOpen ? 0 : (failure.details.waitMs ?? 0));
        tried.firstSentAt = undefined;
      }
    }
  }

  return async (call, pending, urgent) => {
    pending.kind = call.name;
    const tried: Attempts = { watch: watchCall(call.subject, pending), failures: 0 };
    try {
      return await tryThroughOutage(call, pending, urgent, tried);
    } catch (error) {
      throw error instanceof Refusal ? fromRefusal(error, lastCounted.get(call.name), tried.last) : error;
    } finally {
      tried.watch.end();
    }
  };
}
