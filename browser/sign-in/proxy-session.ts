import { openChannel } from './channel';
import { BLOCKED, openWindow } from './second-window';
import { createStatus, findRefusal, type Session } from './session';

const ENDED = 'Your sign-in has ended. Sign in again.';
/** Tells the page that it is in the second window. */
const SECOND_WINDOW = '?signed-in';

async function isFromProxy(response: Response): Promise<boolean> {
  if (response.type === 'opaqueredirect' || response.status === 401) return true;
  if (response.status !== 403) return false;
  const body = await response
    .clone()
    .json()
    .catch(() => undefined);
  return !body?.errors?.[0]?.extensions?.requestId;
}

/** Turns each way in which a proxy asks for a sign-in into the service's own. */
async function fetchThroughProxy(...[url, options]: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(url, { ...options, redirect: 'manual' });
  if (!(await isFromProxy(response))) return response;
  return Response.json({
    errors: [{ message: ENDED, extensions: { code: 'UNAUTHENTICATED', retryable: false } }],
  });
}

/**
 * The session of a page behind a proxy that signs people in, or of one where no one has to. `subject` stands for whoever
 * loaded the page. All tabs share the proxy's cookie, so each page that loads tells the others who is signed in now.
 */
export function createProxySession(subject?: string): Session {
  const { status, subscribe, change } = createStatus({ state: 'signed-in', name: undefined, subject });
  const end = (notice: string) => change({ state: 'signed-out', notice, hasEnded: true });
  const channel = openChannel('loaded');

  channel.listen((message) => {
    const [now, next] = [status(), message || undefined];
    if (now.state !== 'signed-in' || now.subject !== next)
      change({ state: 'signed-in', name: undefined, subject: next });
  });
  channel.send(subject ?? '');
  if (location.search === SECOND_WINDOW) close();

  return {
    status,
    subscribe,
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
