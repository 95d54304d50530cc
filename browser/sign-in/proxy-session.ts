import { openChannel } from './channel';
import { clearTab } from './clear-tab';
import { createDrafts } from './drafts';
import { asksForSignIn, ENDED, fetchThroughProxy } from './proxy-fetch';
import { configOf } from './read-config';
import { BLOCKED, openWindow } from './second-window';
import { findRefusal, type Session, type Status } from './session';
import { createStatus } from './status';
import { claimStorage } from './storage';

/** Tells the page that it is in the second window. */
const SECOND_WINDOW = '?signed-in';

/**
 * The session of a page behind a proxy that signs people in, or of one where no one has to. `subject` stands for whoever
 * loaded the page. All tabs share the proxy's cookie, so each page that loads tells the others who is signed in now.
 */
export function createProxySession(subject?: string): Session {
  if (subject) claimStorage(subject);
  const signedIn: Status = { state: 'signed-in', name: undefined, subject };
  const { status, subscribe, change } = createStatus(signedIn);
  const end = (notice: string) => change({ state: 'signed-out', notice });
  const channel = openChannel('loaded');

  /** `current` is empty where the proxy does not say who is signed in. After an ended sign-in, that may be anyone. */
  function follow(current: string): void {
    const hasEnded = status().state === 'signed-out';
    const mayBeAnother = current ? current !== subject : hasEnded;
    if (mayBeAnother) clearTab();
    else if (hasEnded) change({ ...signedIn });
  }

  /** The proxy tells no page of a sign-out, so this asks for the page again, and reads who it is served to. */
  async function askProxy(): Promise<void> {
    // Asked for JSON, a proxy answers 401. A redirect would start a login, which can spoil one that is under way.
    const headers = { accept: 'application/json, text/html' };
    const response = await fetch(location.origin + location.pathname, { headers, redirect: 'manual' });
    if (await asksForSignIn(response)) return end(ENDED);
    const current = configOf(new DOMParser().parseFromString(await response.text(), 'text/html')).subject;
    if (current) follow(current);
  }

  channel.listen(follow);
  channel.send(subject ?? '');
  if (location.search === SECOND_WINDOW) close();
  document.addEventListener('visibilitychange', () => {
    // A failure says nothing about the sign-in, and the next query will show it.
    if (subject && !document.hidden) askProxy().catch(() => {});
  });

  return {
    status,
    subscribe,
    drafts: createDrafts(status),
    accessToken: async () => undefined,
    fetch: fetchThroughProxy,
    signIn() {
      if (!openWindow(location.pathname + SECOND_WINDOW)) end(`Sign-in failed. ${BLOCKED}`);
    },
    endIfRefused(result) {
      if (findRefusal(result)) end(ENDED);
    },
  };
}
