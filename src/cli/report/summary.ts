import { describeFailure } from '../../client/describe-failure.js';
import { formatNumber, plural } from '../../client/format.js';
import { countGroups } from '../../report/groups.js';
import { failuresOf, type Person } from '../../report/person.js';
import { progressOf } from '../../report/progress.js';
import { countIncomplete } from '../../report/row.js';
import type { Ending } from './ask-rsa.js';

/** A line for each cause that left rows with an error. */
function describeErrors(people: Person[]): string[] {
  const rowsByCause = new Map<string, number>();
  for (const person of people.filter(({ name, tally }) => name && tally.hasError)) {
    const causes = failuresOf(person).map((failure) => `${describeFailure(failure).cause} (${failure.code})`);
    for (const cause of new Set(causes)) rowsByCause.set(cause, (rowsByCause.get(cause) ?? 0) + 1);
  }
  return [...rowsByCause].map(([cause, rows]) => `${plural(rows, 'row')}: ${cause}.`);
}

/** The command's last lines: what went wrong, and the counts that the page shows. They name no one. */
export function describeEnd(people: Person[], { status, explanation }: Ending): string[] {
  const { activity, extent } = progressOf(people, status);
  const rest = status.state === 'done' ? '' : ' The other rows are written too, with what is known of them.';
  const counts = countGroups(people).map(({ name, rows }) => `${formatNumber(rows)} ${name}`);
  const incomplete = countIncomplete(people);
  return [
    ...describeErrors(people),
    ...(explanation ? [explanation] : []),
    ...(incomplete > 0
      ? [`${plural(incomplete, 'row')} ${incomplete === 1 ? 'has' : 'have'} a value that is not known.`]
      : []),
    `${activity}: ${extent}.${rest}`,
    counts.join(', '),
  ];
}
