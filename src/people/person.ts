import { type AccountFacts, findingsOfAccount } from './account.js';
import { enrollmentOf } from './enrollment.js';
import { CALL_IF_NEEDED, type Finding, formatList, notChecked } from './finding.js';
import { findingsOfToken, type TokenFacts } from './hardware-token.js';

export interface Failure {
  /** A whole sentence. */
  message: string;
  retryable: boolean;
}

/** Each part is a call of its own to RSA, so one can fail alone. */
export type Part<T> = { value: T; failure?: undefined } | { value?: undefined; failure: Failure };

export interface PersonFacts {
  /** `forbidden` where the caller may not see accounts, and `by id` where RSA has no call that finds this one. */
  account: Part<AccountFacts> | 'forbidden' | 'by id';
  /** Without remembered browsers. */
  authenticators: Part<unknown[]>;
  tokens: Part<TokenFacts[]>;
}

const NO_AUTHENTICATOR: Finding = {
  code: 'NO_AUTHENTICATOR',
  severity: 'ERROR',
  message: 'No authenticator is registered.',
  adminAction: 'Generate a registration code, which lasts five minutes, or send the user to My Page.',
  userAction: 'Register an authenticator on My Page, or ask the help desk for a registration code.',
};

const ACCOUNT_NOT_ASKED = {
  forbidden: notChecked('Account status and locks were not checked, since your sign-in does not allow it.'),
  'by id': notChecked('Account status and locks were not checked, since RSA finds no account by id.'),
};

const TRY_AGAIN = { adminAction: 'Try again in a moment.', userAction: 'Try again in a moment.' };
const REPORT_IT = {
  adminAction: 'Try again. If it still fails, tell the team that runs the service.',
  userAction: CALL_IF_NEEDED,
};

/** One finding for each cause, which names the parts that it kept from being checked. */
function findingsOfFailures(parts: Record<string, Part<unknown> | undefined>): Finding[] {
  const causes = new Map<string, { retryable: boolean; names: string[] }>();
  for (const [name, part] of Object.entries(parts)) {
    if (!part?.failure) continue;
    const { message, retryable } = part.failure;
    causes.set(message, { retryable, names: [...(causes.get(message)?.names ?? []), name] });
  }
  return [...causes].map(([cause, { retryable, names }]) => ({
    ...notChecked(`Could not be checked: ${formatList(names)}. ${cause}`),
    ...(retryable ? TRY_AGAIN : REPORT_IT),
  }));
}

/** Worst first. Whatever is not known is a finding too, so an empty list means that all of it is known. */
export function findingsOf({ account, authenticators, tokens }: PersonFacts, now: number): Finding[] {
  const asked = typeof account === 'string' ? undefined : account;
  const findings = [
    ...(asked?.value ? findingsOfAccount(asked.value) : []),
    ...(enrollmentOf(authenticators.value, tokens.value, now) === 'NONE' ? [NO_AUTHENTICATOR] : []),
    ...(tokens.value ?? []).flatMap((token, index) => findingsOfToken(token, index, now)),
    ...findingsOfFailures({ 'the account': asked, authenticators, 'hardware tokens': tokens }),
    ...(typeof account === 'string' ? [ACCOUNT_NOT_ASKED[account]] : []),
  ];
  return findings.sort((a, b) => Number(b.severity === 'ERROR') - Number(a.severity === 'ERROR'));
}
