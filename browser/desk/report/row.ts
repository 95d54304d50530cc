import { hasGap, type Part } from '../part';
import { stateOfToken } from '../token-state';
import { failuresOf, type Person, type Result } from './person';

/** What a row says about its person. A number is undefined when it is not known. */
export interface Findings {
  result: Result;
  authenticators?: number;
  usableTokens?: number;
  otherTokens?: number;
  lacksPin: boolean;
  accountStatus: string;
  lockedMethods: string;
  errors: string;
}

function ofAccount({ parts: { account } }: Person): Pick<Findings, 'accountStatus' | 'lockedMethods'> {
  if (!account || account.failure?.isNoSuchUser) return { accountStatus: '', lockedMethods: '' };
  // An empty cell would read as "not locked".
  if (account.failure) return { accountStatus: 'unknown', lockedMethods: 'unknown' };
  const { status, pendingDeletion, lockedMethods } = account.value;
  return {
    accountStatus: [status, pendingDeletion && 'pending deletion'].filter(Boolean).join(', '),
    lockedMethods: hasGap(account.gaps, 'lockedMethods') ? 'unknown' : (lockedMethods?.join(' ') ?? ''),
  };
}

export function findingsOf(person: Person): Findings {
  const { tokens } = person.parts;
  const authenticators = person.parts.authenticators?.value?.length;
  const states = tokens?.value?.map((token, index) => stateOfToken(token, index, tokens.gaps));
  const usable = states?.filter((state) => state === 'usable').length ?? 0;
  const tokensAreKnown = states !== undefined && !states.includes('unknown');
  const failures = failuresOf(person);
  const gaps = Object.values(person.parts).flatMap((part: Part<unknown>) => part.gaps ?? []);

  let result: Result = 'unknown';
  if (authenticators || usable) result = 'registered';
  else if (authenticators === 0 && tokensAreKnown) result = states.length > 0 ? 'none usable' : 'none';
  else if (failures.some(({ isNoSuchUser }) => isNoSuchUser)) result = 'not found';

  return {
    result,
    authenticators,
    ...(tokensAreKnown && { usableTokens: usable, otherTokens: states.length - usable }),
    lacksPin: tokens?.value?.some(({ pinSet }) => pinSet === false) ?? false,
    ...ofAccount(person),
    errors: [...new Set([...failures, ...gaps].map(({ code }) => code))].join(' '),
  };
}
