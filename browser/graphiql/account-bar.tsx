import { useEffect } from 'react';
import { createPortal } from 'react-dom';
import { Account } from '../sign-in/account';
import type { Session } from '../sign-in/session';

interface Props {
  session: Session;
  /** Outside GraphiQL, which has no place of its own for a line of text. */
  container: HTMLElement;
  /** Says whether the tabs would outlive the page. */
  saveTabs(): boolean;
  /** The person who was signed in no longer is, and has not signed out. */
  onEnded(): void;
}

export function AccountBar({ session, container, saveTabs, onEnded }: Props) {
  useEffect(() => {
    let previous = session.status();
    return session.subscribe(() => {
      const hasEnded = previous.state === 'signed-in';
      previous = session.status();
      if (!hasEnded) return;
      saveTabs();
      onEnded();
    });
  }, [session, saveTabs, onEnded]);

  const signIn = () => session.signIn({ keepPage: !saveTabs() });
  return createPortal(<Account session={{ ...session, signIn }} />, container);
}
