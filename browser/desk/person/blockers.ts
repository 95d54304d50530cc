import type { AccountFragment } from '../generated/graphql';
import { type Gap, hasGap } from '../part';
import { hasExpired, stateOfToken } from '../token-state';
import { METHODS, OTHER_WAYS } from '../wording';
import type { Person, Tokens } from './look-up';

export interface Blocker {
  tone: 'error' | 'warning' | 'good';
  text: string;
}

const LIST = new Intl.ListFormat('en-GB');
const error = (text: string): Blocker => ({ tone: 'error', text });
const warning = (text: string): Blocker => ({ tone: 'warning', text });

function ofAccount({ status, pendingDeletion, lockedMethods }: AccountFragment, gaps: Gap[]) {
  const locked = lockedMethods?.map((method) => METHODS[method] ?? method) ?? [];
  return [
    status && !/^enabled$/i.test(status) && error(`The account is ${status.toLowerCase()}.`),
    pendingDeletion && !/delet/i.test(status ?? '') && error('The account is pending deletion.'),
    locked.length > 0 && error(`Locked: ${LIST.format(locked)}.`),
    (!status || hasGap(gaps, 'pendingDeletion')) && warning("The account's status is not known."),
    !lockedMethods && warning('Whether anything is locked is not known.'),
  ];
}

function ofTokens(tokens: Tokens, gaps: Gap[]) {
  return tokens.flatMap((token, index) => {
    const name = `Hardware token ${token.tokenSerialNumber ?? token.deviceSerialNumber ?? index + 1}`;
    const state = stateOfToken(token, index, gaps);
    return [
      state === 'disabled' && error(`${name} is disabled.`),
      hasExpired(token.expiryDate) && error(`${name} has expired.`),
      state === 'unknown' && warning(`${name} may or may not be usable.`),
      token.pinSet === false && warning(`${name} has no PIN set.`),
    ];
  });
}

/** What stands in the way of signing in, the worst first. It says that nothing does only when all is known. */
export function findBlockers({ account, authenticators, tokens }: Person): Blocker[] {
  const failed = Object.entries({ 'the account': account, authenticators, 'hardware tokens': tokens })
    .filter(([, part]) => part?.failure)
    .map(([name]) => name);
  const hasNothing = authenticators.value?.length === 0 && tokens.value?.length === 0;
  const blockers = [
    ...(account?.value ? ofAccount(account.value, account.gaps) : []),
    ...(tokens.value ? ofTokens(tokens.value, tokens.gaps) : []),
    hasNothing && warning(`Both lists are empty. ${OTHER_WAYS}.`),
    failed.length > 0 && warning(`Could not be checked: ${LIST.format(failed)}.`),
  ].filter((blocker) => typeof blocker === 'object' && blocker !== null);
  // Without the account, a lock cannot be ruled out.
  if (blockers.length === 0 && account)
    return [{ tone: 'good', text: 'Nothing shown here blocks a sign-in.' }];
  return blockers.toSorted((a, b) => Number(b.tone === 'error') - Number(a.tone === 'error'));
}
