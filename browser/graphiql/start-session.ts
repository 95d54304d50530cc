import type { SignInConfig } from '../../src/server/graphiql/config';
import { createSession, type Session } from '../sign-in/session';

const NO_PROVIDER = 'The identity provider could not be reached. Try again in a moment.';
const RELOADED = 'sign-in:reloaded';

export function startSession({ clientId, params, provider }: SignInConfig): Session {
  const session = createSession(
    {
      clientId,
      params,
      redirectUri: location.origin + location.pathname.replace(/\/graphql\/$/, '/graphql'),
      findProvider: async () => provider ?? Promise.reject(new Error(NO_PROVIDER)),
    },
    provider ? undefined : NO_PROVIDER,
  );
  if (sessionStorage.getItem(RELOADED) && provider) session.signIn();
  sessionStorage.removeItem(RELOADED);
  if (provider) return session;

  // The service has to look for the provider again, and only a new page can have a policy that lets it be called.
  return {
    ...session,
    signIn() {
      sessionStorage.setItem(RELOADED, 'true');
      location.reload();
    },
  };
}
