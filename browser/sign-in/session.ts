import type { FormattedExecutionResult } from 'graphql';
import { type Client, describeFailure, finishCodeFlow, startCodeFlow, takeAnswer } from './code-flow';
import { lifetimeMsOf, nameOf } from './read-tokens';

export type Status =
  | { state: 'signed-out'; notice?: string }
  | { state: 'signing-in' }
  | { state: 'signed-in'; name: string | undefined };

export interface Session {
  status(): Status;
  subscribe(onChange: () => void): () => void;
  /** Waits for a sign-in that is being finished. */
  accessToken(): Promise<string | undefined>;
  signIn(): void;
  signOut(): void;
  /** Ends the session if this answer of the service refuses the token. */
  endIfRefused(result: Pick<FormattedExecutionResult, 'errors'>): void;
}

const EXPIRED = 'Your sign-in has expired. Sign in again.';
/** The provider's own session outlives ours, and would sign the same person straight back in. */
const SIGNED_OUT = 'sign-in:signed-out';
/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Who is signed in on this page. The access token is kept in this closure and nowhere else. */
export function createSession(client: Client, notice?: string): Session {
  const listeners = new Set<() => void>();
  let status: Status = { state: 'signed-out', notice };
  let token: string | undefined;
  let expiry: ReturnType<typeof setTimeout> | undefined;

  function change(next: Status): void {
    status = next;
    for (const listener of listeners) listener();
  }

  function end(reason?: string): void {
    token = undefined;
    clearTimeout(expiry);
    change({ state: 'signed-out', notice: reason });
  }

  const fail = (error: unknown): void => end(describeFailure(error));

  async function finish(answer: URLSearchParams): Promise<void> {
    change({ state: 'signing-in' });
    const tokens = await finishCodeFlow(client, answer);
    sessionStorage.removeItem(SIGNED_OUT);
    token = tokens.access_token;
    expiry = setTimeout(() => end(EXPIRED), Math.min(lifetimeMsOf(tokens), MAX_TIMER_MS));
    change({ state: 'signed-in', name: nameOf(tokens) });
  }

  const answer = takeAnswer();
  const finished = answer && finish(answer).catch(fail);

  return {
    status: () => status,
    subscribe(onChange) {
      listeners.add(onChange);
      return () => listeners.delete(onChange);
    },
    async accessToken() {
      await finished;
      return token;
    },
    signIn() {
      startCodeFlow(client, { askAgain: sessionStorage.getItem(SIGNED_OUT) !== null }).catch(fail);
    },
    signOut() {
      end();
      sessionStorage.setItem(SIGNED_OUT, 'true');
    },
    endIfRefused({ errors }) {
      const refusal = errors?.find(({ extensions }) => extensions?.code === 'UNAUTHENTICATED');
      if (token && refusal) end(`The service refused your sign-in. ${refusal.message}`);
    },
  };
}
