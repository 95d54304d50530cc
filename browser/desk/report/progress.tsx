import { formatNumber } from '../../../src/client/format';
import { countGroups } from '../../../src/report/groups';
import type { Person } from '../../../src/report/person';
import { progressOf } from '../../../src/report/progress';
import type { RunStatus } from '../../../src/report/run';
import { classOf, colourOf } from './colours';

export function Progress({ people, status }: { people: Person[]; status: RunStatus }) {
  const { asked, activity, extent } = progressOf(people, status);
  const counts = countGroups(people);
  const coloured = new Map(counts.map(({ name }) => [name, 0]));
  for (const { tally } of people) {
    const colour = colourOf(tally);
    coloured.set(colour, (coloured.get(colour) ?? 0) + 1);
  }
  const isRunning = status.state === 'running';

  return (
    <>
      <progress aria-label="Progress" value={asked} max={people.length} />
      {/* A screen reader would otherwise read it out several times a second. */}
      <div role="status" aria-live={isRunning ? 'off' : 'polite'}>
        <p className="heading">
          <strong>{activity}</strong> <span className="muted">{extent}</span>
        </p>
        <div className="bar" aria-hidden="true">
          {[...coloured]
            .filter(([, rows]) => rows > 0)
            .map(([name, rows]) => (
              <span key={name} className={classOf(name)} style={{ flexGrow: rows }} />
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
