import { openChannel } from './channel';
import { type Client, type Started, startCodeFlow } from './code-flow';
import { SignInError } from './failures';

/** Tells the page that the provider sends back that it is in the second window. */
const STATE_PREFIX = 'window-';

export const BLOCKED = 'The browser blocked its window. Allow pop-ups for this page, and try again.';

/** Call it before any `await`: some browsers allow a new window only during the click itself. */
export const openWindow = (url = ''): Window | null => open(url, 'sign-in', 'popup,width=560,height=720');

/** Resolves when the person has been to the provider. If they close the window, it waits until `signal` is aborted. */
export async function signInInWindow(
  client: Client,
  newLogin: boolean,
  signal: AbortSignal,
): Promise<{ answer: URLSearchParams; started: Started }> {
  const second = openWindow();
  if (!second) throw new SignInError(BLOCKED);
  const { url, started } = await startCodeFlow(client, { newLogin, statePrefix: STATE_PREFIX }).catch(
    (error) => {
      second.close();
      throw error;
    },
  );
  second.location.href = url.href;

  return new Promise((resolve) => {
    openChannel('answer').listen((message) => {
      const answer = new URLSearchParams(message);
      if (answer.get('state') === started.state) resolve({ answer, started });
    }, signal);
  });
}

/** In the second window, hands the provider's answer to the first and closes. Says whether this is that window. */
export function handBack(answer: URLSearchParams): boolean {
  if (!answer.get('state')?.startsWith(STATE_PREFIX)) return false;
  openChannel('answer').send(answer.toString());
  close();
  return true;
}
