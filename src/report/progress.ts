import { describeFailure } from '../client/describe-failure.js';
import { formatNumber, plural } from '../client/format.js';
import type { Person } from './person.js';
import type { RunStatus } from './run.js';

export interface Progress {
  /** The rows that have been asked about, whatever came of it. */
  asked: number;
  /** What the report is doing, such as `About 2 minutes left`. */
  activity: string;
  /** Such as `40 of 120 rows, and 80 to try again`. */
  extent: string;
}

const ENDINGS = { stopping: 'Stopping…', stopped: 'Stopped', done: 'Done' };

function describeSeconds(seconds: number): string {
  if (seconds < 90) return plural(Math.max(1, Math.round(seconds)), 'second');
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? plural(minutes, 'minute') : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function describeActivity(status: RunStatus): string {
  const { state, failure, nextTryAt, hasAskedEveryone, secondsLeft } = status;
  if (state !== 'running') return ENDINGS[state];
  if (failure || hasAskedEveryone) {
    const wait = (nextTryAt - performance.now()) / 1000;
    const asked = hasAskedEveryone ? 'Everyone has been asked. ' : '';
    const cause = failure ? `${describeFailure(failure).cause}. ` : '';
    return `${asked}${cause}Trying again${wait > 3 ? ` in ${describeSeconds(wait)}` : '…'}`;
  }
  return secondsLeft === undefined ? 'Asking…' : `About ${describeSeconds(secondsLeft)} left`;
}

/** `people` has one for each row. */
export function progressOf(people: Person[], status: RunStatus): Progress {
  let settled = 0;
  let toRetry = 0;
  for (const { isSettled, tally } of people) {
    if (isSettled) settled += 1;
    else if (tally.hasError) toRetry += 1;
  }
  const more = toRetry > 0 ? `, and ${formatNumber(toRetry)} to try again` : '';
  return {
    asked: settled + toRetry,
    activity: describeActivity(status),
    extent: `${formatNumber(settled)} of ${plural(people.length, 'row')}${more}`,
  };
}
