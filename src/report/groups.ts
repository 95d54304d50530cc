import type { Person, Tally } from './person.js';

interface Group {
  name: string;
  meaning: string;
  has(tally: Tally): boolean;
}

const withResult = (name: Tally['result'], meaning: string): Group => ({
  name,
  meaning,
  has: ({ result }) => result === name,
});

export const DISABLED_OR_LOCKED = 'disabled or locked';

/** What the report counts, and can be filtered by. Each row has one of the five results, and may be in the last two too. */
export const GROUPS: Group[] = [
  withResult('registered', 'An authenticator other than a browser, or a usable hardware token'),
  withResult(
    'none usable',
    'Only hardware tokens that are disabled, expired, unassigned or not yet activated',
  ),
  withResult('none', 'Both lists are empty'),
  withResult('not found', 'RSA has no such user'),
  withResult('unknown', 'A failure, a row with no name, or one not yet asked'),
  {
    name: DISABLED_OR_LOCKED,
    meaning: 'The account is not enabled, or a method is locked, whatever is registered',
    has: ({ isDisabledOrLocked }) => isDisabledOrLocked,
  },
  {
    name: 'with an error',
    meaning: 'Some part of the row could not be found out',
    has: ({ hasError }) => hasError,
  },
];

/** How many of these rows are in each group. */
export const countGroups = (people: Person[]): (Group & { rows: number })[] =>
  GROUPS.map((group) => ({
    ...group,
    rows: people.reduce((count, { tally }) => count + Number(group.has(tally)), 0),
  }));
