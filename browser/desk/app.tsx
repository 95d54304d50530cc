import { useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Ask } from '../../src/client/ask';
import { Account } from '../sign-in/account';
import type { Session } from '../sign-in/session';
import { type Finder, FindPerson } from './person/find-person';
import { ReportTab } from './report/report-tab';
import { ALL_RIGHTS, findRights } from './rights';
import { Tabs } from './tabs';
import { useVisit } from './use-visit';

export interface AppProps {
  ask: Ask;
  session: Session;
  /** Starts the script that reads files. */
  startWorker(): Worker;
  /** Names to offer before the first search. */
  examples: string[];
}

export function App({ ask, session, startWorker, examples }: AppProps) {
  const { isSignedIn, isLocked, visit } = useVisit(session);
  const [rights, setRights] = useState(ALL_RIGHTS);
  const [tab, setTab] = useState(0);
  const hasList = useRef(false);
  const finder = useRef<Finder>(null);

  // Also for each visit, since behind a proxy one person can follow another with no sign-out between them.
  useEffect(() => {
    if (!isSignedIn) return;
    const request = new AbortController();
    void findRights(ask, request.signal).then((found) => request.signal.aborted || setRights(found));
    return () => {
      request.abort();
      setRights(ALL_RIGHTS);
    };
  }, [ask, isSignedIn, visit]);

  const controls = { ...session, signIn: () => session.signIn({ keepPage: hasList.current }) };

  function openPerson(name: string) {
    // The panel has to be on screen before it can take the focus.
    flushSync(() => setTab(0));
    finder.current?.open(name);
  }

  // A new key drops all that a tab holds. A report outlives an expired sign-in, and a person on screen does not.
  const find = (
    <FindPerson key={`${visit} ${isSignedIn}`} ref={finder} {...{ ask, rights, isSignedIn, examples }} />
  );
  const report = (
    <ReportTab
      key={visit}
      onPerson={openPerson}
      {...{ ask, rights, isSignedIn, isLocked, startWorker, hasList }}
    />
  );
  return (
    <>
      <header>
        <h1>SecurID help desk</h1>
        <Account session={controls} />
      </header>
      <main>
        <Tabs panels={{ 'Find a person': find, Report: report }} open={tab} onOpen={setTab} />
      </main>
    </>
  );
}
