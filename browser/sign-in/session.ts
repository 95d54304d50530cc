import type { FormattedExecutionResult } from 'graphql';
import type { Drafts } from './drafts';

export type Status =
  /** With `offersSignOut`, this browser may have signed in since its last sign-out. */
  | { state: 'signed-out'; notice?: string; offersSignOut?: boolean }
  | { state: 'signing-in' }
  | { state: 'signed-in'; name: string | undefined; subject: string | undefined };

/** Who is signed in on this page, whether the page signs them in itself or a proxy does. */
export interface Session {
  status(): Status;
  subscribe(onChange: () => void): () => void;
  drafts: Drafts;
  /** Waits for a sign-in that is being finished. */
  accessToken(): Promise<string | undefined>;
  /** For requests to the service. */
  fetch: typeof fetch;
  /** With `keepPage`, it uses a second window, so that the page loses nothing. */
  signIn(options?: { keepPage: boolean }): void;
  /** Returns every tab to a first visit. Undefined behind a proxy, which has its own way. */
  signOut?: () => void;
  /** Ends the session if this answer of the service refuses the sign-in. */
  endIfRefused(result: Pick<FormattedExecutionResult, 'errors'>): void;
}

export const findRefusal = ({ errors }: Pick<FormattedExecutionResult, 'errors'>) =>
  errors?.find(({ extensions }) => extensions?.code === 'UNAUTHENTICATED');
