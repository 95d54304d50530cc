/** A limit on the calls that one caller causes. Answers from the cache, and from another's call, are free. */
export interface Allowance {
  /** Throws when it is used up. The result gives the call back. */
  spend(): () => void;
}

/** A caller's request, which waits for calls. Times are on the clock of `performance.now()`. */
export interface Requester {
  /** The audit line's `caller`. Undefined where no token is checked. */
  readonly caller: string | undefined;
  readonly allowance?: Allowance | undefined;
  readonly arrivedAt: number;
  readonly deadline: number;
  /** It has offered to wait, with `Prefer: wait`. A measured rate may hold it back, and it asks again for what fails. */
  readonly prefersToWait: boolean;
  /** Takes only answers that were fetched after it arrived. */
  readonly fresh: boolean;
  /** Set when the caller hangs up. A flag costs far less than an abort signal for every request. */
  hasDisconnected: boolean;
}

export type CallerKey = string | Requester;

/** Who takes turns. Where no token is checked, each request is its own caller. */
export const callerOf = (requester: Requester): CallerKey => requester.caller ?? requester;

/** A call to the upstream, over all of its tries, and the requests that wait for its answer. */
export interface PendingCall {
  /** The request that started it, whose deadline it has. */
  readonly owner: Requester;
  readonly deadline: number;
  readonly requesters: Requester[];
  /** Calls of one kind fail together, and are refused together. */
  kind: string;
  /** An earlier call for the same thing failed, and a request that waits is asking again. */
  isAskedAgain: boolean;
  /** While it is queued: the end of the pause, before which no request can get its answer. */
  earliestAt: number;
  /** When its latest try was sent. Infinite until then. */
  sentAt: number;
  /** Set while it is queued, so that the call can take the turn of a requester that joins, if that comes sooner. */
  onJoin: ((requester: Requester) => void) | undefined;
}

export function createPendingCall(requester: Requester): PendingCall {
  return {
    owner: requester,
    deadline: requester.deadline,
    requesters: [requester],
    kind: '',
    isAskedAgain: false,
    earliestAt: 0,
    sentAt: Infinity,
    onJoin: undefined,
  };
}

/** Why a call was not sent. For an open circuit, `cause` is the latest failure that it counted. */
export class Refusal extends Error {
  readonly reason: 'quota' | 'deadline' | 'circuit-open' | 'abandoned' | 'stopping';
  readonly waitMs: number | undefined;

  constructor(reason: Refusal['reason'], waitMs?: number, cause?: Error) {
    super(reason, { cause });
    this.reason = reason;
    this.waitMs = waitMs;
  }
}

export const hasDisconnected = (requester: Requester): boolean => requester.hasDisconnected;
