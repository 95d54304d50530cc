import { useState } from 'react';
import { describeFailure } from '../../../src/client/describe-failure';
import { formatNumber, plural } from '../../../src/client/format';
import { classOf, colourOf, GROUPS } from './groups';
import type { Person } from './person';
import type { RunStatus } from './run';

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
  const counts = GROUPS.map((group) => ({ ...group, rows: 0, coloured: 0 }));
  let settled = 0;
  for (const { tally, isSettled } of people) {
    const colour = colourOf(tally);
    for (const count of counts) {
      if (count.has(tally)) count.rows += 1;
      if (count.name === colour) count.coloured += 1;
    }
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
          {counts
            .filter(({ coloured }) => coloured > 0)
            .map(({ name, coloured }) => (
              <span key={name} className={classOf(name)} style={{ flexGrow: coloured }} />
            ))}
        </div>
        <ul className="counts">
          {counts.map(({ name, meaning, rows }) => (
            <li key={name} className={`dot ${classOf(name)}`} title={meaning}>
              <strong>{formatNumber(rows)}</strong> {name}{' '}
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}
