import type { Part } from '../client/part.js';
import { enrollmentFrom } from '../people/enrollment.js';
import type { RsaEnrollment, RsaFindingCode } from './generated/query.js';
import { failuresOf, type Person, type Result, type Tally } from './person.js';

/** What a row says about its person, on the page and in the CSV. A number is undefined when it is not known. */
export interface Row {
  result: Result;
  authenticators: number | undefined;
  usableTokens: number | undefined;
  otherTokens: number | undefined;
  accountStatus: string;
  lockedMethods: string;
  errors: string;
}

const RESULTS: Partial<Record<RsaEnrollment, Result>> = {
  REGISTERED: 'registered',
  NONE_USABLE: 'none usable',
  NONE: 'none',
};

const DISABLED_OR_LOCKED: RsaFindingCode[] = ['ACCOUNT_DISABLED', 'PENDING_DELETION', 'METHOD_LOCKED'];

function resultOf(person: Person): Result {
  if (failuresOf(person).some(({ isNoSuchUser }) => isNoSuchUser)) return 'not found';
  const { verdict, authenticators, tokens } = person.parts;
  // A list that failed is asked for again alone. The API's rule then joins the two, since a new verdict would repeat calls.
  const enrollment = verdict?.value?.enrollment ?? enrollmentFrom(authenticators?.value, tokens?.value);
  return RESULTS[enrollment ?? 'UNKNOWN'] ?? 'unknown';
}

export function rowOf(person: Person, readsAccounts: boolean): Row {
  const { authenticators, tokens, account } = person.parts;
  const result = resultOf(person);
  const knownTokens = tokens?.value?.includes('UNKNOWN') ? undefined : tokens?.value;
  const gaps = Object.values(person.parts).flatMap((part: Part<unknown>) => part.gaps ?? []);
  // An empty cell would read as "not locked", so it is only for a row with no account to show.
  const unknown = readsAccounts && result !== 'not found' ? 'unknown' : '';
  return {
    result,
    authenticators: authenticators?.value,
    usableTokens: knownTokens?.filter((usability) => usability === 'USABLE').length,
    otherTokens: knownTokens?.filter((usability) => usability !== 'USABLE').length,
    accountStatus: account?.value?.status ?? unknown,
    lockedMethods: account?.value?.lockedMethods?.join(' ') ?? unknown,
    errors: [...new Set([...failuresOf(person), ...gaps].map(({ code }) => code))].join(' '),
  };
}

/** Whether every value of the row is known. That RSA has no such user is known too. */
function isFullyKnown({ errors: _, ...values }: Row): boolean {
  if (values.result === 'not found') return true;
  return Object.values(values).every((value) => value !== undefined && value !== 'unknown');
}

/** How many of these rows have a value that is not known, for a caller who may read accounts. */
export const countIncomplete = (people: Person[]): number =>
  people.filter((person) => !isFullyKnown(rowOf(person, true))).length;

export function tallyOf(person: Person): Tally {
  const { result, errors } = rowOf(person, true);
  const findings = person.parts.verdict?.value?.findings ?? [];
  return {
    result,
    isDisabledOrLocked: findings.some(({ code }) => DISABLED_OR_LOCKED.includes(code)),
    hasError: errors !== '' && result !== 'not found',
  };
}
