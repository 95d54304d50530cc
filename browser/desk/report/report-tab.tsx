import { type RefObject, useEffect, useRef, useState } from 'react';
import type { Ask } from '../../../src/client/ask';
import type { PeopleList } from '../../../src/files/choose';
import { peopleIn } from '../../../src/report/person';
import { createRun } from '../../../src/report/run';
import type { Rights } from '../rights';
import { ColumnChoice } from './column-choice';
import { EncodingChoice } from './encoding-choice';
import { type Report, ReportView } from './report-view';
import { useReading } from './use-reading';
import { useRunning } from './use-running';
import type { Task } from './worker';

interface Props {
  ask: Ask;
  rights: Rights;
  isSignedIn: boolean;
  /** Whoever's work this is has to sign in again before any of it is shown. */
  isLocked: boolean;
  startWorker(): Worker;
  /** Set while this tab holds something that leaving the page would lose. */
  hasList: RefObject<boolean>;
  onPerson(name: string): void;
}

/** Asks before answers are thrown away that could still be continued, or that have not been downloaded. */
function mayReplace({ people, run, saved }: Report): boolean {
  const status = run.status();
  if (!people.some(({ id }) => id) || (status.state === 'done' && saved === status)) return true;
  const instead =
    status.state === 'done' ? '“Download CSV” saves them' : '“Continue” keeps them, and asks for the rest';
  return confirm(`Start a new report, and throw away the answers of this one? ${instead}.`);
}

export function ReportTab({ ask, rights, isSignedIn, isLocked, startWorker, hasList, onPerson }: Props) {
  const [task, setTask] = useState<Task>();
  const [report, setReport] = useState<Report>();
  const [pasted, setPasted] = useState('');
  const isBusy = useRunning(report);
  const reading = useReading(task, startWorker);
  const source = task?.source;
  const setSource = (next?: Blob) => setTask(next && { source: next, encoding: undefined });
  const encoding = task?.encoding ?? (reading && 'file' in reading ? reading.file.encoding : undefined);
  const fileInput = useRef<HTMLInputElement>(null);
  const fileName = source instanceof File ? source.name : undefined;

  useEffect(() => {
    hasList.current = Boolean(source ?? report);
  }, [hasList, source, report]);

  function start(list: PeopleList) {
    if (report && !mayReplace(report)) return;
    const people = peopleIn(list);
    const run = createRun(ask, people, { readsAccounts: rights.readDirectory, stopsInDoubt: true });
    setReport({
      number: (report?.number ?? 0) + 1,
      fileName,
      list,
      people,
      startedAt: Date.now(),
      run,
    });
  }

  function paste(text: string) {
    if (fileInput.current) fileInput.current.value = '';
    setPasted(text);
    setSource(text.trim() ? new Blob([text]) : undefined);
  }

  if (isLocked) {
    return (
      <p className="card">
        Sign in to continue.{' '}
        {(source ?? report) && 'The list and its report are hidden, and come back only for the same person.'}
      </p>
    );
  }

  return (
    <>
      <fieldset className="card" disabled={isBusy} aria-label="Whom to ask about">
        <div className="sources">
          <div>
            <label htmlFor="file">File of people</label>
            <input
              ref={fileInput}
              id="file"
              type="file"
              aria-describedby="file-hint"
              // Or the browser would say nothing when the same file is chosen after a change.
              onClick={({ currentTarget }) => Object.assign(currentTarget, { value: '' })}
              onChange={({ target }) => target.files?.[0] && setSource(target.files[0])}
            />
            <p id="file-hint" className="footnote">
              CSV, TSV, text or xlsx, up to 20 MB and 100,000 rows. It is read in this browser, and only the
              addresses or usernames are sent.
            </p>
          </div>
          <div>
            <label htmlFor="paste">Or paste a list</label>
            <textarea
              id="paste"
              rows={3}
              autoComplete="off"
              spellCheck={false}
              value={pasted}
              onChange={({ target }) => paste(target.value)}
            />
          </div>
        </div>
        {!isSignedIn && !report && <p className="footnote">Sign in to run a report.</p>}
        {!rights.readAnyone && (
          <p className="notice warning">
            Your sign-in does not let you look up other people, so their rows will be unknown.
          </p>
        )}
        {source && encoding && (
          <EncodingChoice encoding={encoding} onChoose={(next) => setTask({ source, encoding: next })} />
        )}
        {source && !reading && <p className="muted loading reading">Reading…</p>}
        {reading && 'fault' in reading && (
          <p role="alert" className="notice error">
            {reading.fault}
          </p>
        )}
        {reading && 'file' in reading ? (
          <ColumnChoice
            file={reading.file}
            fileName={fileName}
            hasRun={report !== undefined && reading.file.grids.includes(report.list.table.grid)}
            onStart={start}
          />
        ) : (
          <button type="button" className="primary start" disabled>
            Start
          </button>
        )}
      </fieldset>
      {report && (
        <ReportView
          key={report.number}
          report={report}
          isSignedIn={isSignedIn}
          onSaved={(saved) => setReport({ ...report, saved })}
          onPerson={onPerson}
        />
      )}
    </>
  );
}
