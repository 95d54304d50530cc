import { useState, useSyncExternalStore } from 'react';
import type { Session, Status } from './session';

type SignedIn = Extract<Status, { state: 'signed-in' }>;

/** `visit` is a number that changes when another person signs in after a sign-in has ended. */
export function useVisit({ subscribe, status: getStatus }: Session) {
  const status = useSyncExternalStore(subscribe, getStatus);
  const [{ visit, owner }, setVisit] = useState<{ visit: number; owner?: SignedIn }>({ visit: 0 });

  if (status.state === 'signed-in' && status !== owner) {
    const isSame = !owner || (status.subject !== undefined && status.subject === owner.subject);
    setVisit({ visit: isSame ? visit : visit + 1, owner: status });
  }

  const isSignedIn = status.state === 'signed-in';
  return {
    visit,
    isSignedIn,
    /** The page holds the work of someone who is no longer signed in. */
    isLocked: !isSignedIn && owner !== undefined,
  };
}
