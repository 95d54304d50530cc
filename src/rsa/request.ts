import type { Breaker } from '../quota/breaker.js';
import { type Errand, Refusal } from '../quota/errand.js';
import { createRetryBudget } from '../quota/retry-budget.js';
import type { Scheduler } from '../quota/scheduler.js';
import { before, sleep } from '../quota/time.js';
import { type Call, toOutgoing } from './calls.js';
import { RsaFailure, timedOut } from './failure.js';
import type { Send } from './observe.js';
import { readStatus } from './read-status.js';
import { parseJson } from './text.js';
import type { Tokens } from './tokens.js';

export interface RequestOptions {
  send: Send;
  tokens: Tokens;
  scheduler: Scheduler;
  breaker: Breaker;
  timeoutMs: number;
}

/** Gives the JSON of a 200, or undefined if it is none. An urgent call finishes work that has already begun. */
export type Request = (call: Call, errand: Errand, urgent: boolean) => Promise<unknown>;

const statusOf = (failure: RsaFailure): number =>
  (failure.reason === 'status' && failure.details.status) || 0;
const isPassing = (failure: RsaFailure): boolean => failure.details.broken || statusOf(failure) >= 500;

/** A retry that gets no turn is told by what RSA last said. */
function fromRefusal({ reason, waitMs }: Refusal, last?: RsaFailure): RsaFailure {
  if (last && isPassing(last)) return last;
  if (reason === 'circuit-open') return new RsaFailure('circuit-open', { waitMs });
  if (reason !== 'quota') return timedOut();
  return new RsaFailure('no-turn', { waitMs, status: last && statusOf(last) === 429 ? 429 : undefined });
}

/** The path that every call takes: breaker, token, turn, request, and what to do when it fails. */
export function createRequest({ send, tokens, scheduler, breaker, timeoutMs }: RequestOptions): Request {
  const retries = createRetryBudget();

  function tokenFor(errand: Errand): string | Promise<string> {
    const token = tokens.get();
    return typeof token === 'string' ? token : before(errand.deadline, token, timedOut);
  }

  async function tryOnce(call: Call, errand: Errand, urgent: boolean): Promise<unknown> {
    // Before the turn, or the calls that waited for a token would all go out at once.
    await tokenFor(errand);
    await scheduler.turn(errand, urgent);
    try {
      const token = await tokenFor(errand);
      const sentAt = performance.now();
      if (sentAt >= errand.deadline) throw new Refusal('deadline');
      errand.sentAt = Math.min(errand.sentAt, sentAt);
      const answer = await send(call.name, toOutgoing(call, token, errand.deadline));

      const failure = answer.status === 200 ? undefined : readStatus(answer);
      if (answer.status === 429) await scheduler.refused(sentAt, failure?.details.waitMs);
      else scheduler.passed(sentAt);
      if (answer.status === 401 || answer.status === 403) tokens.refused(token);
      if (answer.status < 500) {
        breaker.succeeded();
        retries.succeeded();
      }
      if (failure) throw failure;
      return parseJson(answer.text);
    } finally {
      scheduler.release();
    }
  }

  /** Returns a function that gives the delay before one errand's next try, or undefined when it has had its last. */
  function createRetryPlan(errand: Errand): (failure: RsaFailure) => number | undefined {
    const tried = { newToken: false, newConnection: false, afterFailure: 0 };
    return (failure) => {
      const status = statusOf(failure);
      // The scheduler holds the next try until the cooldown ends. The token endpoint is not under it.
      if (status === 429 && !failure.details.ofToken) return 0;
      const remedy = status === 401 || status === 403 ? 'newToken' : failure.details.stale && 'newConnection';
      if (remedy && !tried[remedy]) {
        tried[remedy] = true;
        return 0;
      }
      if (!(isPassing(failure) || status === 429) || breaker.isOpen()) return undefined;
      const backoffMs = retries.spend(++tried.afterFailure);
      if (backoffMs === undefined) return undefined;
      const delayMs = Math.max(backoffMs, failure.details.waitMs ?? 0);
      return performance.now() + delayMs < errand.deadline ? delayMs : undefined;
    };
  }

  function giveUp(failure: RsaFailure, call: Call, errand: Errand, startedAt: number): never {
    const sentAt = errand.sentAt < Infinity ? errand.sentAt : startedAt;
    // A call that spent most of its time in our own queue proves nothing by running out of it.
    const hung = failure.reason === 'timeout' && performance.now() - errand.sentAt > timeoutMs / 2;
    if (hung || isPassing(failure) || failure.reason === 'no-connection')
      breaker.failed(call.subject, sentAt);
    throw failure;
  }

  return async (call, errand, urgent) => {
    const startedAt = performance.now();
    let delayAfter: ReturnType<typeof createRetryPlan> | undefined;
    let last: RsaFailure | undefined;
    for (;;) {
      try {
        if (breaker.isOpen()) await before(errand.deadline, breaker.admit(call.subject), timedOut);
        return await tryOnce(call, errand, urgent || last !== undefined);
      } catch (error) {
        if (error instanceof Refusal) giveUp(fromRefusal(error, last), call, errand, startedAt);
        if (!(error instanceof RsaFailure)) throw error;
        last = error;
      }
      delayAfter ??= createRetryPlan(errand);
      const delayMs = delayAfter(last);
      if (delayMs === undefined) giveUp(last, call, errand, startedAt);
      if (delayMs > 0) await sleep(delayMs);
    }
  };
}
