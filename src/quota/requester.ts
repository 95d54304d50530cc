/** A limit on the calls that one caller causes. Answers from the cache, and from another's call, are free. */
export interface Allowance {
  /** Throws when it is used up. The result gives the call back. */
  spend(): () => void;
}

/** An incoming GraphQL request, as the calls to RSA that it waits for see it. Times are on the clock of `performance.now()`. */
export interface Requester {
  /** Who sent it, as their access token names them. Undefined where no access token is checked. */
  readonly caller: string | undefined;
  readonly allowance?: Allowance | undefined;
  readonly arrivedAt: number;
  readonly deadline: number;
  /** It has offered to wait, with `Prefer: wait`. It may be slowed to spare the quota, and asks again for what fails. */
  readonly prefersToWait: boolean;
  /** It has sent `Cache-Control: no-cache`, and takes only answers that were fetched after it arrived. */
  readonly fresh: boolean;
  /** Set when the caller hangs up. A flag costs far less than an abort signal for every request. */
  hasDisconnected: boolean;
}

export type CallerKey = string | Requester;

/** Those among whom the quota is shared fairly. Where no access token is checked, each request is its own caller. */
export const callerOf = (requester: Requester): CallerKey => requester.caller ?? requester;

export const hasDisconnected = (requester: Requester): boolean => requester.hasDisconnected;
