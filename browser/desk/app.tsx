import { useRef } from 'react';
import type { Ask } from '../../src/client/ask';
import { Account } from '../sign-in/account';
import type { Session } from '../sign-in/session';
import { SessionContext } from '../sign-in/use-draft';
import { useVisit } from '../sign-in/use-visit';
import { FailureNotice } from './failure-notice';
import { type Finder, FindPerson } from './person/find-person';
import { OwnPage } from './person/own-page';
import { ReportTab } from './report/report-tab';
import { RetryButton } from './retry-button';
import { ALL_RIGHTS, useRights } from './rights';
import { Tabs } from './tabs';
import { useNavigation } from './use-navigation';

export interface AppProps {
  ask: Ask;
  session: Session;
  /** Starts the script that reads files. */
  startWorker(): Worker;
  /** Names to offer before the first search. */
  examples: string[];
}

/** A sign-out loads the page anew. That would lose the token of a new person, so for them a new key drops all state. */
export function App(props: AppProps) {
  const { visit, ...signIn } = useVisit(props.session);
  return (
    <SessionContext value={props.session}>
      <Desk key={visit} {...props} {...signIn} />
    </SessionContext>
  );
}

type DeskProps = AppProps & { isSignedIn: boolean; isLocked: boolean };

function Desk({ ask, session, startWorker, examples, isSignedIn, isLocked }: DeskProps) {
  const { rights, failure, reload } = useRights(ask, isSignedIn);
  const navigation = useNavigation();
  const hasList = useRef(false);
  const finder = useRef<Finder>(null);

  const controls = { ...session, signIn: () => session.signIn({ keepPage: hasList.current }) };

  function openPerson(name: string) {
    navigation.openFrom('report');
    finder.current?.open(name);
  }

  const find = <FindPerson ref={finder} {...{ ask, rights, isSignedIn, examples, navigation }} />;
  const report = (
    <ReportTab
      onPerson={openPerson}
      rights={rights ?? ALL_RIGHTS}
      {...{ ask, isSignedIn, isLocked, startWorker, hasList }}
    />
  );
  return (
    <>
      <header>
        <h1>SecurID help desk</h1>
        <Account session={controls} />
      </header>
      <main>
        {failure && (
          <FailureNotice failure={failure} meaning="The page could not find out what you may read.">
            <RetryButton waitSeconds={failure.retryAfterSeconds} onRetry={reload} />
          </FailureNotice>
        )}
        {rights?.readSelf && !rights.readAnyone ? (
          <OwnPage ask={ask} rights={rights} />
        ) : (
          <div hidden={failure !== undefined}>
            <Tabs
              panels={{ 'Find a person': find, Report: report }}
              open={navigation.place.tab}
              onOpen={(tab) => navigation.replace({ tab })}
            />
          </div>
        )}
      </main>
    </>
  );
}
