import type { FormattedExecutionResult } from 'graphql';

export type Status =
  /** With `hasEnded`, someone's sign-in ended without their signing out, and the page may still hold their work. */
  | { state: 'signed-out'; notice?: string; hasEnded?: boolean }
  | { state: 'signing-in' }
  | { state: 'signed-in'; name: string | undefined; subject: string | undefined };

/** Who is signed in on this page, whether the page signs them in itself or a proxy does. */
export interface Session {
  status(): Status;
  subscribe(onChange: () => void): () => void;
  /** Waits for a sign-in that is being finished. */
  accessToken(): Promise<string | undefined>;
  /** For requests to the service. */
  fetch: typeof fetch;
  /** With `keepPage`, it uses a second window, so that the page loses nothing. */
  signIn(options?: { keepPage: boolean }): void;
  /** Undefined behind a proxy, which has its own way. */
  signOut?: () => void;
  /** Ends the session if this answer of the service refuses the sign-in. */
  endIfRefused(result: Pick<FormattedExecutionResult, 'errors'>): void;
}

export const findRefusal = ({ errors }: Pick<FormattedExecutionResult, 'errors'>) =>
  errors?.find(({ extensions }) => extensions?.code === 'UNAUTHENTICATED');

/** A status that a page can follow. */
export function createStatus(first: Status) {
  const listeners = new Set<() => void>();
  let current = first;
  return {
    status: () => current,
    subscribe(onChange: () => void) {
      listeners.add(onChange);
      return () => void listeners.delete(onChange);
    },
    change(next: Status): void {
      current = next;
      for (const listener of listeners) listener();
    },
  };
}
