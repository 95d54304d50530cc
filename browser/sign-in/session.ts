import type { FormattedExecutionResult } from 'graphql';
import {
  type Client,
  describeFailure,
  finishCodeFlow,
  type Started,
  startCodeFlow,
  takeAnswer,
} from './code-flow';
import { lifetimeMsOf, nameOf, subjectOf } from './read-tokens';
import { handBack, signInInWindow } from './second-window';
import { openStorage, storageIsBlocked } from './storage';

export type Status =
  | { state: 'signed-out'; notice?: string }
  | { state: 'signing-in' }
  | { state: 'signed-in'; name: string | undefined; subject: string | undefined };

export interface Session {
  status(): Status;
  subscribe(onChange: () => void): () => void;
  /** Waits for a sign-in that is being finished. */
  accessToken(): Promise<string | undefined>;
  /** With `keepPage`, it uses a second window, so that the page loses nothing. */
  signIn(options?: { keepPage: boolean }): void;
  signOut(): void;
  /** Ends the session if this answer of the service refuses the token. */
  endIfRefused(result: Pick<FormattedExecutionResult, 'errors'>): void;
}

const EXPIRED = 'Your sign-in has expired. Sign in again.';
/** Kept while the browser is at the provider. */
const STARTED = 'sign-in:started';
/** The provider's own session outlives ours, and would sign the same person straight back in. */
const SIGNED_OUT = 'sign-in:signed-out';
/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Who is signed in on this page. The access token is kept in this closure and nowhere else. */
export function createSession(client: Client, notice?: string): Session {
  const storage = openStorage('sessionStorage');
  const listeners = new Set<() => void>();
  let status: Status = { state: 'signed-out', notice };
  let token: string | undefined;
  let finished: Promise<void> | undefined;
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

  async function finish(answer: URLSearchParams, started: Started | null): Promise<void> {
    change({ state: 'signing-in' });
    const tokens = await finishCodeFlow(client, answer, started);
    storage.removeItem(SIGNED_OUT);
    token = tokens.access_token;
    expiry = setTimeout(() => end(EXPIRED), Math.min(lifetimeMsOf(tokens), MAX_TIMER_MS));
    change({ state: 'signed-in', name: nameOf(tokens), subject: subjectOf(tokens) });
  }

  async function signIn(keepPage: boolean): Promise<void> {
    const askAgain = storage.getItem(SIGNED_OUT) !== null;
    // Without storage, nothing of the flow would outlive leaving the page.
    if (keepPage || storageIsBlocked('sessionStorage')) {
      const { answer, started } = await signInInWindow(client, askAgain);
      finished = finish(answer, started).catch(fail);
    } else {
      const { url, started } = await startCodeFlow(client, { askAgain });
      storage.setItem(STARTED, JSON.stringify(started));
      location.assign(url);
    }
  }

  const answer = takeAnswer();
  if (answer && handBack(answer)) status = { state: 'signed-out', notice: 'You can close this window.' };
  else if (answer) {
    finished = finish(answer, JSON.parse(storage.getItem(STARTED) ?? 'null')).catch(fail);
    storage.removeItem(STARTED);
  }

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
    signIn: (options) => void signIn(options?.keepPage ?? false).catch(fail),
    signOut() {
      end();
      storage.setItem(SIGNED_OUT, 'true');
    },
    endIfRefused({ errors }) {
      const refusal = errors?.find(({ extensions }) => extensions?.code === 'UNAUTHENTICATED');
      if (token && refusal) end(`The service refused your sign-in. ${refusal.message}`);
    },
  };
}
