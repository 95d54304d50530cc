import { useState } from 'react';
import { describeFailure, formatNumber, plural } from '../wording';
import { type Person, RESULTS, type Result } from './person';
import type { RunStatus } from './run';

export const classOf = (result: Result): string => `is-${result.replace(' ', '-')}`;

const MEANINGS: Record<Result, string> = {
  registered: 'An authenticator other than a browser, or a usable hardware token',
  'none usable': 'Only hardware tokens that are disabled or expired',
  none: 'Both lists are empty',
  'not found': 'RSA has no such user',
  unknown: 'A failure, a row with no name, or one not yet asked',
};

function describeSeconds(seconds: number): string {
  if (seconds < 90) return plural(Math.max(1, Math.round(seconds)), 'second');
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? plural(minutes, 'minute') : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** From the pace since it was last started. Undefined until there is one to go by. */
function useSecondsLeft(isRunning: boolean, settled: number, total: number): number | undefined {
  const [since, setSince] = useState<{ time: number; settled: number }>();
  if (isRunning !== Boolean(since)) setSince(isRunning ? { time: performance.now(), settled } : undefined);
  if (!since || settled <= since.settled) return undefined;
  return ((performance.now() - since.time) / 1000 / (settled - since.settled)) * (total - settled);
}

function describe({ state, failure, nextTryAt }: RunStatus, secondsLeft: number | undefined): string {
  if (state !== 'running') return { stopping: 'Stopping…', stopped: 'Stopped', done: 'Done' }[state];
  if (!failure) return secondsLeft === undefined ? 'Asking…' : `About ${describeSeconds(secondsLeft)} left`;
  const wait = (nextTryAt - performance.now()) / 1000;
  return `${describeFailure(failure).cause}. Trying again${wait > 3 ? ` in ${describeSeconds(wait)}` : '…'}`;
}

export function Progress({ people, status }: { people: Person[]; status: RunStatus }) {
  const counts = { registered: 0, 'none usable': 0, none: 0, 'not found': 0, unknown: 0 };
  let settled = 0;
  for (const { result, isSettled } of people) {
    counts[result] += 1;
    if (isSettled) settled += 1;
  }
  const isRunning = status.state === 'running';
  const secondsLeft = useSecondsLeft(isRunning, settled, people.length);

  return (
    <>
      <progress aria-label="Progress" value={settled} max={people.length} />
      {/* A screen reader would otherwise read it out several times a second. */}
      <div role="status" aria-live={isRunning ? 'off' : 'polite'}>
        <p className="heading">
          <strong>{describe(status, secondsLeft)}</strong>{' '}
          <span className="muted">
            {formatNumber(settled)} of {plural(people.length, 'row')}
          </span>
        </p>
        <div className="bar" aria-hidden="true">
          {RESULTS.filter((result) => counts[result] > 0).map((result) => (
            <span key={result} className={classOf(result)} style={{ flexGrow: counts[result] }} />
          ))}
        </div>
        <ul className="counts">
          {RESULTS.map((result) => (
            <li key={result} className={`dot ${classOf(result)}`} title={MEANINGS[result]}>
              <strong>{formatNumber(counts[result])}</strong> {result}{' '}
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}
