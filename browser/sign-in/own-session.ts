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
import { createStatus, findRefusal, type Session } from './session';
import { trackSignOuts } from './sign-outs';
import { openStorage, storageIsBlocked } from './storage';

const EXPIRED = 'Your sign-in has expired. Sign in again.';
const SIGNED_OUT = 'Someone signed out meanwhile. Sign in again.';
/** Kept while the browser is at the provider. */
const STARTED = 'sign-in:started';
/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** The session of a page that signs people in itself. The access token is kept in this closure and nowhere else. */
export function createOwnSession(client: Client, notice?: string): Session {
  const storage = openStorage('sessionStorage');
  const { status, subscribe, change } = createStatus({ state: 'signed-out', notice });
  let token: string | undefined;
  /** Someone has signed in here, and has not signed out. */
  let isInUse = false;
  let finished: Promise<void> | undefined;
  let expiry: ReturnType<typeof setTimeout> | undefined;
  let waiting: AbortController | undefined;

  function end(reason?: string): void {
    token = undefined;
    clearTimeout(expiry);
    change({ state: 'signed-out', notice: reason, hasEnded: isInUse });
  }

  const fail = (error: unknown): void => end(describeFailure(error));

  const signOuts = trackSignOuts(() => {
    isInUse = false;
    waiting?.abort();
    end();
  });

  async function finish(answer: URLSearchParams, started: Started | null): Promise<void> {
    change({ state: 'signing-in' });
    const tokens = await finishCodeFlow(client, answer, started);
    if (started?.askAgain) signOuts.loggedInAnew();
    else if (signOuts.needsNewLogin()) return end(SIGNED_OUT);
    token = tokens.access_token;
    isInUse = true;
    expiry = setTimeout(() => end(EXPIRED), Math.min(lifetimeMsOf(tokens), MAX_TIMER_MS));
    change({ state: 'signed-in', name: nameOf(tokens), subject: subjectOf(tokens) });
  }

  async function signIn(keepPage: boolean): Promise<void> {
    const askAgain = signOuts.needsNewLogin();
    // Without storage, nothing of the flow would outlive leaving the page.
    if (keepPage || storageIsBlocked('sessionStorage')) {
      waiting?.abort();
      waiting = new AbortController();
      const { answer, started } = await signInInWindow(client, askAgain, waiting.signal);
      finished = finish(answer, started).catch(fail);
    } else {
      const { url, started } = await startCodeFlow(client, { askAgain });
      storage.setItem(STARTED, JSON.stringify(started));
      location.assign(url);
    }
  }

  const answer = takeAnswer();
  if (answer && handBack(answer)) change({ state: 'signed-out', notice: 'You can close this window.' });
  else if (answer) {
    finished = finish(answer, JSON.parse(storage.getItem(STARTED) ?? 'null')).catch(fail);
    storage.removeItem(STARTED);
  }

  return {
    status,
    subscribe,
    async accessToken() {
      await finished;
      return token;
    },
    fetch: (...args) => fetch(...args),
    signIn: (options) => void signIn(options?.keepPage ?? false).catch(fail),
    signOut: signOuts.signOut,
    endIfRefused(result) {
      const refusal = findRefusal(result);
      if (token && refusal) end(`The service refused your sign-in. ${refusal.message}`);
    },
  };
}
