import { type MouseEvent, useSyncExternalStore } from 'react';
import type { Session } from './session';

/** Says who is signed in, or why no one is, beside the buttons that change it. The page gives it its styles. */
export function Account({ session }: { session: Session }) {
  const status = useSyncExternalStore(session.subscribe, session.status);
  const isSignedOut = status.state === 'signed-out';
  // Behind a proxy there is nothing to say or do until the sign-in ends.
  if (!isSignedOut && !session.signOut) return null;

  /** The second half of a double click on "Sign out" lands on the "Sign in" of the next page. */
  function signIn({ detail: clickCount }: MouseEvent): void {
    if (clickCount < 2) session.signIn();
  }

  return (
    <section className="account" aria-label="Account">
      <span aria-live="polite">
        {status.state === 'signing-in' && 'Signing in…'}
        {status.state === 'signed-in' && (status.name ? `Signed in as ${status.name}` : 'Signed in')}
      </span>
      {isSignedOut && status.notice && <span role="alert">{status.notice}</span>}
      {isSignedOut && !status.notice && status.offersSignOut && (
        <span>Taking over this desk? Sign out first.</span>
      )}
      {/* One button for both, so that it keeps the keyboard's place. */}
      {status.state !== 'signing-in' && (
        <button type="button" onClick={isSignedOut ? signIn : session.signOut}>
          {isSignedOut ? 'Sign in' : 'Sign out'}
        </button>
      )}
      {isSignedOut && status.offersSignOut && (
        <button type="button" onClick={session.signOut}>
          Sign out
        </button>
      )}
    </section>
  );
}
