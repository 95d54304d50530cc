import { useState, useSyncExternalStore } from 'react';
import type { Session, Status } from '../sign-in/session';

type SignedIn = Extract<Status, { state: 'signed-in' }>;

/** Without a client, a proxy has signed the person in, or no one has to. */
const ALWAYS: SignedIn = { state: 'signed-in', name: undefined, subject: undefined };
const NO_SESSION = { subscribe: () => () => {}, status: (): Status => ALWAYS };

/** `visit` is a number that changes when someone signs out, or when another person signs in after them. */
export function useVisit(session: Session | undefined) {
  const { subscribe, status: getStatus } = session ?? NO_SESSION;
  const status = useSyncExternalStore(subscribe, getStatus);
  const [{ visit, owner }, setVisit] = useState<{ visit: number; owner?: SignedIn }>({ visit: 0 });

  if (status.state === 'signed-in' && status !== owner) {
    const isSame = !owner || (status.subject !== undefined && status.subject === owner.subject);
    setVisit({ visit: isSame ? visit : visit + 1, owner: status });
  }

  return { isSignedIn: status.state === 'signed-in', visit, endVisit: () => setVisit({ visit: visit + 1 }) };
}
