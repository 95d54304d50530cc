import { type Client, finishCodeFlow, type Started, startCodeFlow, takeAnswer } from './code-flow';
import { createDrafts } from './drafts';
import { findEndSessionUrl } from './end-session';
import { describeFailure, detailsOf } from './failures';
import { lifetimeMsOf, nameOf, subjectOf } from './read-tokens';
import { handBack, signInInWindow } from './second-window';
import { findRefusal, type Session } from './session';
import { trackSignOuts } from './sign-outs';
import { createStatus } from './status';
import { openStore } from './storage';

const EXPIRED = 'Your sign-in has expired. Sign in again.';
const STILL_AT_PROVIDER = 'You are signed out here, but could not be signed out at the identity provider.';
/** The key of what is kept while the browser is at the provider, and more characters than that takes. */
const STARTED = 'started';
const STARTED_LENGTH = 300;
/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** The session of a page that signs people in itself. The tokens are kept in this closure and nowhere else. */
export function createOwnSession(client: Client, firstNotice?: string): Session {
  const signOuts = trackSignOuts(offerSignOut);
  const store = openStore('sessionStorage');
  const { status, subscribe, change } = createStatus({
    state: 'signed-out',
    notice: firstNotice,
    offersSignOut: signOuts.mayBeSignedIn(),
  });
  const drafts = createDrafts(status);
  let accessToken: string | undefined;
  /** Outlives the access token, since the provider's session may. */
  let idToken: string | undefined;
  let finished: Promise<void> | undefined;
  let expiry: ReturnType<typeof setTimeout> | undefined;
  let waiting: AbortController | undefined;

  function offerSignOut(): void {
    const now = status();
    if (now.state === 'signed-out') change({ ...now, offersSignOut: true });
  }

  function end(notice: string): void {
    accessToken = undefined;
    clearTimeout(expiry);
    change({ state: 'signed-out', notice, offersSignOut: signOuts.mayBeSignedIn() });
  }

  function fail(error: unknown): void {
    console.warn(`Sign-in failed: ${detailsOf(error)}`);
    end(describeFailure(error));
  }

  async function finish(answer: URLSearchParams, started: Started | null): Promise<void> {
    change({ state: 'signing-in' });
    const tokens = await finishCodeFlow(client, answer, started);
    if (signOuts.isOver()) return;
    signOuts.noteSignIn();
    accessToken = tokens.access_token;
    idToken = tokens.id_token;
    expiry = setTimeout(() => end(EXPIRED), Math.min(lifetimeMsOf(tokens), MAX_TIMER_MS));
    change({ state: 'signed-in', name: nameOf(tokens), subject: subjectOf(tokens) });
  }

  /** Leaving the page needs session storage. It is tried before any `await`, while a window may still be opened. */
  const prepareToLeave = (): boolean => store.set(STARTED, 'null'.padEnd(STARTED_LENGTH)) && drafts.save();

  async function signIn(keepPage: boolean): Promise<void> {
    const newLogin = signOuts.needsNewLogin();
    if (keepPage || !prepareToLeave()) {
      waiting?.abort();
      waiting = new AbortController();
      const { answer, started } = await signInInWindow(client, newLogin, waiting.signal);
      finished = finish(answer, started).catch(fail);
    } else {
      const { url, started } = await startCodeFlow(client, { newLogin });
      if (store.set(STARTED, JSON.stringify(started))) location.assign(url);
    }
  }

  const answer = takeAnswer();
  if (answer && handBack(answer)) change({ state: 'signed-out', notice: 'You can close this window.' });
  else if (answer) {
    finished = finish(answer, JSON.parse(store.get(STARTED) ?? 'null')).catch(fail);
    store.remove(STARTED);
  } else if (client.signOutAtProvider && !firstNotice && signOuts.isSignedOut()) {
    void findEndSessionUrl(client).then((url) => url ?? end(STILL_AT_PROVIDER));
  }

  return {
    status,
    subscribe,
    drafts,
    async accessToken() {
      await finished;
      return signOuts.isOver() ? undefined : accessToken;
    },
    fetch: (...args) => fetch(...args),
    signIn: (options) => void signIn(options?.keepPage ?? false).catch(fail),
    signOut: () => signOuts.signOut(findEndSessionUrl(client, idToken)),
    endIfRefused(result) {
      const refusal = findRefusal(result);
      if (accessToken && refusal) end(`The service refused your sign-in. ${refusal.message}`);
    },
  };
}
