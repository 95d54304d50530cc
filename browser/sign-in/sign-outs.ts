import { openChannel, serviceKey } from './channel';
import { openStorage, storageIsBlocked } from './storage';

/**
 * The provider's own session outlives ours, and would sign the same person straight back in. So the fact of a sign-out
 * is kept for all tabs, also those opened later, until someone has logged in anew.
 */
export function trackSignOuts(onSignOut: () => void) {
  const storage = openStorage('localStorage');
  const key = serviceKey('signed-out');
  const channel = openChannel('signed-out');
  let wasHeard = false;

  function hear(): void {
    wasHeard = true;
    onSignOut();
  }
  channel.listen(hear);

  return {
    /** Where nothing can be stored, a sign-out in a closed tab cannot be ruled out. */
    needsNewLogin: () => wasHeard || storageIsBlocked('localStorage') || storage.getItem(key) !== null,
    signOut(): void {
      hear();
      channel.send('');
      storage.setItem(key, 'true');
    },
    loggedInAnew(): void {
      wasHeard = false;
      storage.removeItem(key);
    },
  };
}
