import { useEffect, useRef, useSyncExternalStore } from 'react';
import type { Table } from '../../../src/files/table';
import { FailureNotice } from '../failure-notice';
import { formatTime, NO_ACCOUNT, OTHER_WAYS } from '../wording';
import { save, toCsv } from './download';
import { hasFailed, type Person } from './person';
import { Progress } from './progress';
import { ResultTable } from './result-table';
import { isUnderWay, type Run, type RunStatus } from './run';

const UNSEEN_LOCKS = 'RSA does not show a locked password or hardware token.';

export interface Report {
  number: number;
  fileName: string | undefined;
  table: Table;
  column: number;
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
  const { fileName, table, column, people, startedAt, run } = report;
  const status = useSyncExternalStore(run.subscribe, run.status);
  const { state, failure, readsAccounts } = status;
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
      toCsv(table, column, people, readsAccounts),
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
      <Progress people={people} status={status} />
      <p className="footnote">
        {OTHER_WAYS}. So “none” does not mean “cannot sign in”, and “registered” does not prove that someone
        can. {readsAccounts ? UNSEEN_LOCKS : NO_ACCOUNT} Started {formatTime(startedAt)}.
      </p>
      <ResultTable people={people} readsAccounts={readsAccounts} onPerson={onPerson} />
    </section>
  );
}
