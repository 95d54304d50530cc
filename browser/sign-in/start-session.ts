import type { SignInConfig } from '../../src/server/pages/config';
import { createOwnSession } from './own-session';
import { ownPath } from './read-config';
import type { Session } from './session';
import { openStorage } from './storage';

const NO_PROVIDER = 'The identity provider could not be reached. Try again in a moment.';
const RELOADED = 'sign-in:reloaded';

/** The session of a page that the service serves. */
export function startSession({ clientId, params, provider }: SignInConfig): Session {
  const storage = openStorage('sessionStorage');
  const session = createOwnSession(
    {
      clientId,
      params,
      redirectUri: location.origin + ownPath(),
      findProvider: async () => provider ?? Promise.reject(new Error(NO_PROVIDER)),
    },
    provider ? undefined : NO_PROVIDER,
  );
  if (storage.getItem(RELOADED) && provider) session.signIn();
  storage.removeItem(RELOADED);
  if (provider) return session;

  // The service has to look for the provider again, and only a new page can have a policy that lets it be called.
  return {
    ...session,
    signIn() {
      storage.setItem(RELOADED, 'true');
      location.reload();
    },
  };
}
