import { openChannel } from './channel';
import { clearTab } from './clear-tab';
import { readCookie, renewCookie, writeCookie } from './sign-in-cookie';
import { claimStorage } from './storage';

/**
 * Keeps every tab of both pages in step over signing out. `onSignInElsewhere` is called when another tab signs in.
 * Where the browser keeps nothing, neither a sign-in nor a sign-out in a closed tab can be ruled out.
 */
export function trackSignOuts(onSignInElsewhere: () => void) {
  const { signOutId } = renewCookie();
  claimStorage(signOutId);
  const signIns = openChannel('signed-in');
  const signOuts = openChannel('signed-out');
  let hasSignedOut = false;

  signIns.listen(onSignInElsewhere);
  signOuts.listen(() => {
    hasSignedOut = true;
    clearTab();
  });

  const last = () => readCookie()?.last;

  return {
    /** Someone has signed out since this page was loaded, so it is on its way out. */
    isOver: () => hasSignedOut,
    isSignedOut: () => last() === 'sign-out',
    mayBeSignedIn: () => (last() ?? 'sign-in') === 'sign-in',
    /** The provider's session can outlive ours, and would sign the last person straight back in. */
    needsNewLogin: () => (last() ?? 'sign-out') === 'sign-out',
    noteSignIn(): void {
      writeCookie({ last: 'sign-in', signOutId });
      signIns.send('');
    },
    /** This tab goes on to `nextUrl`, if that gives an address. */
    signOut(nextUrl: Promise<URL | undefined>): void {
      hasSignedOut = true;
      writeCookie({ last: 'sign-out', signOutId: crypto.getRandomValues(new Uint32Array(2)).join('') });
      signOuts.send('');
      clearTab(nextUrl);
    },
  };
}
