import { servicePath } from './paths';

export interface Channel {
  send(message: string): void;
  /** Until `signal` is aborted. */
  listen(onMessage: (message: string) => void, signal?: AbortSignal): void;
}

/** Blocked site data can close the browser's channel. */
function openBroadcast(name: string): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(name);
  } catch {
    return undefined;
  }
}

/**
 * Reaches the service's other tabs and windows. It also goes by the tie to the window that opened this one, since a
 * provider's opener policy can cut that tie, and blocked site data can close the other way. So a message may come twice.
 */
export function openChannel(topic: string): Channel {
  const name = `sign-in:${topic} ${servicePath()}`;
  const broadcast = openBroadcast(name);
  return {
    send(message) {
      broadcast?.postMessage({ name, message });
      window.opener?.postMessage({ name, message }, location.origin);
    },
    listen(onMessage, signal) {
      function receive({ origin, data }: MessageEvent): void {
        if (origin === location.origin && data?.name === name) onMessage(String(data.message));
      }
      addEventListener('message', receive, { signal });
      broadcast?.addEventListener('message', receive, { signal });
    },
  };
}
