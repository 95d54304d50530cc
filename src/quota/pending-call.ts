import type { Requester } from './requester.js';

/** A call to the upstream, over all of its tries, and the requests that wait for its answer. */
export interface PendingCall {
  /** The request that started it, whose deadline it has. */
  readonly owner: Requester;
  readonly deadline: number;
  readonly requesters: Requester[];
  /** Its endpoint. When the circuit for an endpoint opens, all queued calls to it are refused. */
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
