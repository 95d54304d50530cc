import { useEffect, useRef, useSyncExternalStore } from 'react';
import type { PeopleList } from '../../../src/files/choose';
import { toCsv } from '../../../src/report/csv';
import { hasFailed, type Person } from '../../../src/report/person';
import { isUnderWay, type Run, type RunStatus } from '../../../src/report/run';
import { FailureNotice } from '../failure-notice';
import { formatTime, NO_ACCOUNT, OTHER_WAYS } from '../wording';
import { DoubtNotice } from './doubt-notice';
import { Progress } from './progress';
import { ResultTable } from './result-table';
import { save } from './save';

const UNSEEN_LOCKS = 'RSA does not show a locked password or hardware token.';

export interface Report {
  number: number;
  fileName: string | undefined;
  list: PeopleList;
  /** One for each row. */
  people: Person[];
  /** By `Date.now()`. */
  startedAt: number;
  run: Run;
  /** The run's status when it was last downloaded. */
  saved?: RunStatus;
}

interface Props {
  report: Report;
  isSignedIn: boolean;
  onSaved(status: RunStatus): void;
  onPerson(name: string): void;
}

export function ReportView({ report, isSignedIn, onSaved, onPerson }: Props) {
  const { fileName, list, people, startedAt, run } = report;
  const status = useSyncExternalStore(run.subscribe, run.status);
  const { state, failure, doubted, readsAccounts } = status;
  const isBusy = isUnderWay(status);
  const isMended = failure?.code === 'UNAUTHENTICATED' && isSignedIn;
  const section = useRef<HTMLElement>(null);

  useEffect(() => section.current?.focus(), []);
  useEffect(() => {
    // The button that had the keyboard's place has just gone.
    if (document.activeElement === document.body) section.current?.focus({ preventScroll: true });
  }, [isBusy]);

  function download() {
    save(
      toCsv(list, people, readsAccounts),
      `${fileName?.replace(/(-report)?\.\w+$/, '') ?? 'people'}-report.csv`,
    );
    onSaved(status);
  }

  return (
    <section ref={section} tabIndex={-1} className="card" aria-label="Results">
      <div className="heading">
        <h2>
          <bdi>{fileName ?? 'Pasted list'}</bdi>
        </h2>
        <div className="actions">
          {state !== 'done' && (
            <button
              type="button"
              className={isBusy ? undefined : 'primary'}
              aria-disabled={state === 'stopping'}
              onClick={isBusy ? run.stop : run.start}
            >
              {isBusy ? 'Stop' : 'Continue'}
            </button>
          )}
          {state === 'done' && people.some(hasFailed) && (
            <button type="button" onClick={run.start}>
              Try the failed rows again
            </button>
          )}
          {!isBusy && (
            <button type="button" className={state === 'done' ? 'primary' : undefined} onClick={download}>
              Download CSV
            </button>
          )}
        </div>
      </div>
      {failure && !isBusy && !isMended && (
        <FailureNotice
          failure={failure}
          meaning={
            state === 'done'
              ? 'Everyone was asked, and the parts that kept failing are not known.'
              : 'The answers so far are kept, and “Continue” asks for the rest.'
          }
        />
      )}
      {doubted && <DoubtNotice sample={doubted} hasMore={state !== 'done'} />}
      <Progress people={people} status={status} />
      <p className="footnote">
        {OTHER_WAYS}. So “none” does not mean “cannot sign in”, and “registered” does not prove that someone
        can. {readsAccounts ? UNSEEN_LOCKS : NO_ACCOUNT} Started {formatTime(startedAt)}.
      </p>
      <ResultTable list={list} people={people} readsAccounts={readsAccounts} onPerson={onPerson} />
    </section>
  );
}
