import { describeFailure } from '../../../src/client/describe-failure';
import { formatList } from '../../../src/people/finding';
import type { RsaFindingCode } from '../../../src/report/generated/query';
import { failuresOf, type Person } from '../../../src/report/person';

/** The columns say these, and stay true when a list that had failed comes in later. */
const SAID_ELSEWHERE: RsaFindingCode[] = ['NO_AUTHENTICATOR', 'NOT_CHECKED'];

/** Such as `1 usable, 2 not usable`. Undefined when the list is not known. */
export function describeTokens({ parts }: Person): string | undefined {
  const tokens = parts.tokens?.value;
  if (!tokens) return undefined;
  const usable = tokens.filter((usability) => usability === 'USABLE').length;
  const unknown = tokens.filter((usability) => usability === 'UNKNOWN').length;
  const counts = {
    usable,
    'not usable': tokens.length - usable - unknown,
    'that may not be usable': unknown,
  };
  const described = Object.entries(counts).flatMap(([kind, count]) => (count > 0 ? `${count} ${kind}` : []));
  return described.join(', ') || '0';
}

function describeUnknownAccount({ parts: { account }, tally }: Person): string | undefined {
  if (!account || tally.result === 'not found') return undefined;
  const { status, lockedMethods } = account.value ?? {};
  const unknown = [status ? [] : 'account status', lockedMethods ? [] : 'locks'].flat();
  return unknown.length > 0 ? `Not known: ${formatList(unknown)}.` : undefined;
}

/** What the table says of a person beside the counts: the API's findings, and why anything is missing. */
export function notesOn(person: Person): string {
  if (person.cause) return `Not asked: ${person.cause}.`;
  const findings = person.parts.verdict?.value?.findings ?? [];
  const failures = failuresOf(person).filter(({ isNoSuchUser }) => !isNoSuchUser);
  const hasGaps = Object.values(person.parts).some(({ gaps }) => gaps?.length);
  return [
    ...findings.filter(({ code }) => !SAID_ELSEWHERE.includes(code)).map(({ message }) => message),
    describeUnknownAccount(person),
    ...new Set(failures.map((failure) => `${describeFailure(failure).cause}.`)),
    hasGaps && "A value in RSA's answer could not be read.",
    !person.isSettled && (failures.length > 0 ? 'To be tried again.' : 'Not asked yet.'),
  ]
    .filter(Boolean)
    .join(' ');
}
