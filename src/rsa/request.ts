import { parseJson } from '../http/json.js';
import type { Answer } from '../http/transport.js';
import type { Breaker } from '../quota/failures/breaker.js';
import { createRepeated429s, type Past429s } from '../quota/failures/repeated-429s.js';
import { createRetryBudget } from '../quota/failures/retry-budget.js';
import type { Pacer } from '../quota/pacing/pacer.js';
import type { PendingCall } from '../quota/pending-call.js';
import type { Cancellation } from '../quota/queue/cancellation.js';
import type { Priority } from '../quota/queue/queue.js';
import type { Scheduler, Turn } from '../quota/queue/scheduler.js';
import { Refusal } from '../quota/refusal.js';
import { sleep, withDeadline } from '../quota/time.js';
import type { Tokens } from './bearer-tokens.js';
import { type ApiCall, type Call, toOutgoing } from './call.js';
import type { Clock } from './clock.js';
import { failureOfRefusal, isDown, isForbidden, isTransient, RsaFailure, timedOut } from './failure.js';
import type { Send } from './observe.js';
import { readError } from './read-error.js';

export interface RequestOptions {
  send: Send;
  tokens: Tokens;
  clock: Clock;
  pacer: Pacer;
  scheduler: Scheduler;
  cancellation: Cancellation;
  /** One for each kind of call, since RSA may refuse or fail one kind alone. */
  breakers: Record<ApiCall, Breaker>;
  timeoutMs: number;
}

/** Gives the JSON of a 200, or undefined if its body is not JSON. An urgent call finishes work that has already begun. */
export type Request = (call: Call, pending: PendingCall, isUrgent: boolean) => Promise<unknown>;

/** What has been tried for one call. */
interface Tries {
  firstSentAt?: number;
  /** The token of the last try, and the `Date` header of its answer. */
  token?: string;
  date?: string | undefined;
  lastFailure?: RsaFailure;
  past429s?: Past429s;
  hadNewToken?: boolean;
  hadNewConnection?: boolean;
  /** Failures that drew on the budget of retries. */
  failures: number;
  queuedMs: number;
}

function priorityOf(pending: PendingCall, tries: Tries, isUrgent: boolean, isProbe: boolean): Priority {
  // All calls of its kind wait for what a probe finds.
  if (isProbe) return 'urgent';
  if (tries.lastFailure || pending.isAskedAgain) return 'retry';
  return isUrgent ? 'urgent' : 'normal';
}

/** The path that every call takes: circuit, token, turn, request, and a few quick retries. */
export function createRequest(options: RequestOptions): Request {
  const { send, tokens, clock, pacer, scheduler, cancellation, breakers, timeoutMs } = options;
  const retries = createRetryBudget();
  const repeated429s = createRepeated429s();

  /** A long deadline is for waiting on the quota. Nothing else may take longer than the usual one. */
  const deadlineOfTry = ({ deadline }: PendingCall): number =>
    Math.min(deadline, performance.now() + timeoutMs);

  const waitFor = <T>(pending: PendingCall, work: Promise<T>): Promise<T> =>
    cancellation.during(pending.requesters, withDeadline(deadlineOfTry(pending), work, timedOut));

  function tokenFor(pending: PendingCall): string | Promise<string> {
    const token = tokens.get();
    return typeof token === 'string' ? token : waitFor(pending, token);
  }

  /** Uses a turn for one try. Gives a 200, and throws the failure that any other answer stands for. */
  async function sendOnce(call: Call, pending: PendingCall, turn: Turn, tries: Tries): Promise<Answer> {
    tries.token = await tokenFor(pending);
    const sentAt = performance.now();
    if (sentAt >= pending.deadline) throw new Refusal('deadline');
    // The first try was counted when the call was started.
    if (tries.firstSentAt !== undefined) pending.owner.allowance?.spend();
    pending.sentAt = sentAt;
    tries.firstSentAt ??= sentAt;
    const answer = await send(call.name, toOutgoing(call, tries.token, deadlineOfTry(pending)));
    tries.date = answer.headers.date;

    const failure = answer.status === 200 ? undefined : readError(answer, call.subject);
    if (answer.status === 429) {
      tries.past429s = repeated429s.add(sentAt, tries.past429s);
      await pacer.note429(turn.reservation, failure?.details.waitMs);
    } else {
      repeated429s.passed(sentAt, tries.past429s);
      scheduler.noteLatency(performance.now() - sentAt);
    }
    if (!failure || !(isTransient(failure) || isForbidden(failure))) {
      breakers[call.name].succeeded();
      retries.succeeded();
      if (tries.hadNewToken) tokens.replacementWorked();
    }
    if (failure) throw failure;
    return answer;
  }

  /** Does what the next try needs first, such as a delay or a new token. Gives false if the call has had its last try. */
  async function prepareRetry(
    call: Call,
    pending: PendingCall,
    failure: RsaFailure,
    tries: Tries,
  ): Promise<boolean> {
    const { status, stale, isTokenFailure, waitMs = 0 } = failure.details;
    // The token has retries and a backoff of its own, which all calls share.
    if (isTokenFailure) return false;
    // The scheduler holds the next try until the pause ends.
    if (status === 429) return !tries.past429s?.shouldGiveUp;
    if (isForbidden(failure) && !tries.hadNewToken) {
      tries.hadNewToken = true;
      return waitFor(pending, tokens.replace(tries.token ?? '', clock.correct(tries.date)));
    }
    if (stale && !tries.hadNewConnection) {
      tries.hadNewConnection = true;
      return true;
    }
    if (!isTransient(failure) || breakers[call.name].isOpen()) return false;
    const backoffMs = retries.spend(++tries.failures);
    if (backoffMs === undefined) return false;
    const delayMs = Math.max(backoffMs, waitMs);
    if (performance.now() + delayMs >= deadlineOfTry(pending)) return false;
    await cancellation.during(pending.requesters, sleep(delayMs));
    return true;
  }

  /** Tells the circuit of a call that has failed for good, if that says something about RSA. */
  function countFailure(call: Call, { lastFailure: failure, firstSentAt }: Tries): void {
    if (!failure || failure.details.isTokenFailure || firstSentAt === undefined) return;
    // A call that spent most of its time in our own queue proves nothing by running out of it.
    if (failure.reason === 'timeout' && performance.now() - firstSentAt <= timeoutMs / 2) return;
    if (isDown(failure) || isForbidden(failure))
      breakers[call.name].failed(call.subject, firstSentAt, failure);
  }

  return async (call, pending, isUrgent) => {
    const breaker = breakers[call.name];
    const tries: Tries = { failures: 0, queuedMs: 0 };
    let isProbe = false;
    pending.kind = call.name;
    try {
      for (;;) {
        if (breaker.isOpen() && !isProbe) {
          await waitFor(pending, breaker.admit(call.subject));
          isProbe = breaker.isOpen();
        }
        // Before the turn, or the calls that waited for a token would all go out at once.
        await tokenFor(pending);
        const queuedAt = performance.now();
        const turn = await scheduler
          .turn(pending, priorityOf(pending, tries, isUrgent, isProbe))
          .finally(() => {
            tries.queuedMs += performance.now() - queuedAt;
          });
        try {
          return parseJson((await sendOnce(call, pending, turn, tries)).text);
        } catch (error) {
          if (!(error instanceof RsaFailure)) throw error;
          // Others may share this call, so a retry that its owner may not make fails with what RSA last said.
          if (error.reason === 'self-limit') throw tries.lastFailure;
          tries.lastFailure = error;
        } finally {
          scheduler.release(turn);
        }
        if (!(await prepareRetry(call, pending, tries.lastFailure, tries))) throw tries.lastFailure;
      }
    } catch (error) {
      // The users that a request asks for again are those who failed, so their failures say nothing of the others.
      if (!pending.isAskedAgain || breaker.isOpen()) countFailure(call, tries);
      const failure = error instanceof Refusal ? failureOfRefusal(error, tries.lastFailure) : error;
      if (!(failure instanceof RsaFailure)) throw failure;
      throw new RsaFailure(failure.reason, {
        ...failure.details,
        queuedMs: tries.queuedMs,
        circuitClosedAt: breaker.closedAt(),
      });
    }
  };
}
