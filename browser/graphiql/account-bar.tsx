import { useGraphiQL } from '@graphiql/react';
import { useEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import { Account } from '../sign-in/account';
import type { Session } from '../sign-in/session';

interface Props {
  session: Session;
  /** Outside GraphiQL, which has no place of its own for a line of text. */
  container: HTMLElement;
  /** The person who was signed in no longer is, for whatever reason. */
  onEnded(): void;
}

export function AccountBar({ session, container, onEnded }: Props) {
  const { storage, tabs, activeTabIndex, queryEditor, variableEditor } = useGraphiQL((state) => state);

  /** GraphiQL stores an edit up to 600 ms late, and by then the editor may be gone. */
  function storeTabs(): void {
    if (!queryEditor || !variableEditor) return;
    const edited = { query: queryEditor.getValue(), variables: variableEditor.getValue() };
    const stored = tabs.map((tab, index) => ({
      ...tab,
      ...(index === activeTabIndex && edited),
      headers: null,
      response: null,
      hash: null,
    }));
    storage.set('query', edited.query);
    storage.set('variables', edited.variables);
    storage.set('tabState', JSON.stringify({ tabs: stored, activeTabIndex }));
  }

  // The page may stay, if sign-in cannot start, and the tabs then go on changing.
  const latest = useRef(storeTabs);
  latest.current = storeTabs;

  function signIn(): void {
    // As the very last thing, or one of those late writes could replace it.
    addEventListener('pagehide', () => latest.current(), { once: true });
    session.signIn();
  }

  useEffect(() => {
    let before = session.status();
    return session.subscribe(() => {
      const hasEnded = before.state === 'signed-in';
      before = session.status();
      if (!hasEnded) return;
      latest.current();
      onEnded();
    });
  }, [session, onEnded]);

  return createPortal(<Account session={{ ...session, signIn }} />, container);
}
