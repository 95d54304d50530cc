import type { SignInConfig } from '../../src/server/pages/config';
import { SignInError } from './failures';
import { createOwnSession } from './own-session';
import { ownPath } from './paths';
import type { Session } from './session';
import { openStore } from './storage';

const NO_PROVIDER = 'The identity provider could not be reached. Try again in a moment.';
const RELOADED = 'reloaded';

/** The session of a page that the service serves. */
export function startSession({ clientId, params, provider, signOutAtProvider }: SignInConfig): Session {
  const store = openStore('sessionStorage');
  const session = createOwnSession(
    {
      clientId,
      params,
      signOutAtProvider,
      redirectUri: location.origin + ownPath(),
      findProvider: async () => provider ?? Promise.reject(new SignInError(NO_PROVIDER)),
    },
    provider ? undefined : NO_PROVIDER,
  );
  if (store.get(RELOADED) && provider) session.signIn();
  store.remove(RELOADED);
  if (provider) return session;

  // The service has to look for the provider again, and only a new page can have a policy that lets it be called.
  return {
    ...session,
    signIn() {
      session.drafts.save();
      store.set(RELOADED, 'true');
      location.reload();
    },
  };
}
