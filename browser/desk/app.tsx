import { useRef } from 'react';
import type { Ask } from '../../src/client/ask';
import { Account } from '../sign-in/account';
import type { Session } from '../sign-in/session';
import { FailureNotice } from './failure-notice';
import { type Finder, FindPerson } from './person/find-person';
import { OwnPage } from './person/own-page';
import { ReportTab } from './report/report-tab';
import { RetryButton } from './retry-button';
import { ALL_RIGHTS, useRights } from './rights';
import { Tabs } from './tabs';
import { useNavigation } from './use-navigation';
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
  const { rights, failure, reload } = useRights(ask, isSignedIn, visit);
  const navigation = useNavigation();
  const hasList = useRef(false);
  const finder = useRef<Finder>(null);

  const controls = {
    ...session,
    signIn: () => session.signIn({ keepPage: hasList.current || Boolean(finder.current?.hasText) }),
  };

  function openPerson(name: string) {
    navigation.openFrom('report');
    finder.current?.open(name);
  }

  // A new key drops all that a tab holds.
  const find = <FindPerson key={visit} ref={finder} {...{ ask, rights, isSignedIn, examples, navigation }} />;
  const report = (
    <ReportTab
      key={visit}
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
