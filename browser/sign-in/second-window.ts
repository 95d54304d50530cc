import { type Client, type Started, startCodeFlow } from './code-flow';

/** Tells the page that the provider sends back that it is in the second window. */
const STATE_PREFIX = 'window-';
const CHANNEL = 'sign-in';

let waiting: AbortController | undefined;

/** A provider's opener policy can cut the tie between the windows, and blocked site data can close the channel. */
function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(CHANNEL);
  } catch {
    return undefined;
  }
}

/** Resolves when the person has been to the provider. If they close the window, it waits until the next try. */
export async function signInInWindow(
  client: Client,
  askAgain: boolean,
): Promise<{ answer: URLSearchParams; started: Started }> {
  const { url, started } = await startCodeFlow(client, { askAgain, statePrefix: STATE_PREFIX });
  if (!open(url, CHANNEL, 'popup,width=560,height=720'))
    throw new Error('The browser blocked its window. Allow pop-ups for this page, and try again.');
  waiting?.abort();
  const listening = new AbortController();
  waiting = listening;
  const { signal } = listening;
  const channel = openChannel();
  signal.addEventListener('abort', () => channel?.close());

  return new Promise((resolve) => {
    function receive({ origin, data }: MessageEvent): void {
      if (origin !== location.origin || typeof data !== 'string') return;
      const answer = new URLSearchParams(data);
      if (answer.get('state') !== started.state) return;
      listening.abort();
      resolve({ answer, started });
    }
    addEventListener('message', receive, { signal });
    channel?.addEventListener('message', receive, { signal });
  });
}

/** In the second window, hands the provider's answer to the first and closes. Says whether this is that window. */
export function handBack(answer: URLSearchParams): boolean {
  if (!answer.get('state')?.startsWith(STATE_PREFIX)) return false;
  window.opener?.postMessage(answer.toString(), location.origin);
  openChannel()?.postMessage(answer.toString());
  close();
  return true;
}
