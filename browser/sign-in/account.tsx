import { useSyncExternalStore } from 'react';
import type { Session } from './session';

/** Says who is signed in, or why no one is, beside the button that changes it. The page gives it its styles. */
export function Account({ session }: { session: Session }) {
  const status = useSyncExternalStore(session.subscribe, session.status);
  return (
    <section className="account" aria-label="Account">
      <span aria-live="polite">
        {status.state === 'signing-in' && 'Signing in…'}
        {status.state === 'signed-in' && (status.name ? `Signed in as ${status.name}` : 'Signed in')}
      </span>
      {status.state === 'signed-out' && status.notice && <span role="alert">{status.notice}</span>}
      {status.state !== 'signing-in' && (
        <button
          type="button"
          onClick={status.state === 'signed-in' ? session.signOut : () => session.signIn()}
        >
          {status.state === 'signed-in' ? 'Sign out' : 'Sign in'}
        </button>
      )}
    </section>
  );
}
