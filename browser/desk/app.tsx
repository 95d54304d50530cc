import { useEffect, useRef, useState } from 'react';
import { Account } from '../sign-in/account';
import type { Session } from '../sign-in/session';
import type { Ask } from './client';
import { FindPerson } from './person/find-person';
import { ReportTab } from './report/report-tab';
import { ALL_RIGHTS, findRights } from './rights';
import { Tabs } from './tabs';
import { useVisit } from './use-visit';

export interface AppProps {
  ask: Ask;
  session: Session | undefined;
  /** Starts the script that reads files. */
  startWorker(): Worker;
  /** Names to offer before the first search. */
  examples: string[];
}

export function App({ ask, session, startWorker, examples }: AppProps) {
  const { isSignedIn, visit, endVisit } = useVisit(session);
  const [rights, setRights] = useState(ALL_RIGHTS);
  const hasList = useRef(false);

  useEffect(() => {
    if (!isSignedIn) return;
    const request = new AbortController();
    void findRights(ask, request.signal).then((found) => request.signal.aborted || setRights(found));
    return () => {
      request.abort();
      setRights(ALL_RIGHTS);
    };
  }, [ask, isSignedIn]);

  const controls = session && {
    ...session,
    signIn: () => session.signIn({ keepPage: hasList.current }),
    signOut() {
      session.signOut();
      endVisit();
    },
  };

  // A new key drops all that a tab holds. A report outlives an expired sign-in, and a person on screen does not.
  const find = <FindPerson key={`${visit} ${isSignedIn}`} {...{ ask, rights, isSignedIn, examples }} />;
  const report = <ReportTab key={visit} {...{ ask, rights, isSignedIn, startWorker, hasList }} />;
  return (
    <>
      <header>
        <h1>SecurID help desk</h1>
        {controls && <Account session={controls} />}
      </header>
      <main>
        <Tabs panels={{ 'Find a person': find, Report: report }} />
      </main>
    </>
  );
}
