import type { Part } from '../../../src/client/part';
import { type Assessment, assess } from '../findings/assess';
import { statusOf } from '../findings/of-account';
import { failuresOf, type Person, type Tally } from './person';

/** What a row says about its person, in the table and in the download. */
export interface Row extends Assessment {
  accountStatus: string;
  lockedMethods: string;
  errors: string;
}

export function rowOf(person: Person, readsAccounts: boolean): Row {
  const { account } = person.parts;
  const assessment = assess({ ...person.parts, readsAccounts }, Date.now());
  const gaps = Object.values(person.parts).flatMap((part: Part<unknown>) => part.gaps ?? []);
  // An empty cell would read as "not locked", so it is only for a row with no account to show.
  const unknown = readsAccounts && assessment.result !== 'not found' ? 'unknown' : '';
  return {
    ...assessment,
    accountStatus: (account?.value && statusOf(account.value, account.gaps)) ?? unknown,
    lockedMethods: account?.value?.lockedMethods?.join(' ') ?? unknown,
    errors: [...new Set([...failuresOf(person), ...gaps].map(({ code }) => code))].join(' '),
  };
}

export function tallyOf(person: Person): Tally {
  const { result, findings, errors } = rowOf(person, true);
  return {
    result,
    isDisabledOrLocked: findings.some(({ kind }) => kind === 'disabled' || kind === 'locked'),
    hasError: errors !== '' && result !== 'not found',
  };
}
