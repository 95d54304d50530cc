import { describeFailure } from '../../../src/client/describe-failure';
import type { Part } from '../../../src/client/part';
import { formatList } from '../../../src/people/finding';
import { NO_ACCOUNT, OTHER_WAYS } from '../wording';
import type { Finding } from './finding';
import { type Account, findingsOfAccount } from './of-account';
import { EVENT_MONITOR, findingsOfEvents, type SignInEvent, UNLOCK_PASSWORD } from './of-events';
import { findingsOfToken, stateOfToken, type Token } from './of-tokens';

export const RESULTS = ['registered', 'none usable', 'none', 'not found', 'unknown'] as const;
export type Result = (typeof RESULTS)[number];

/** What is known of one person. A part is undefined while it has not been asked for. */
export interface Known {
  /** The caller may see accounts. */
  readsAccounts: boolean;
  account?: Part<Account>;
  /** Without remembered browsers, which are no way to sign in. */
  authenticators?: Part<unknown[]>;
  tokens?: Part<Token[]>;
  events?: Part<SignInEvent[]>;
}

/** A number is undefined when it is not known. */
export interface Assessment {
  result: Result;
  authenticators?: number;
  usableTokens?: number;
  otherTokens?: number;
  /** Never empty. The newest error among the events comes first, and then the worst. */
  findings: Finding[];
}

const TONES: Finding['tone'][] = ['error', 'warning', 'neutral'];

const NONE: Finding = {
  kind: 'none',
  tone: 'error',
  text: 'No authenticator is registered.',
  note: `A remembered browser is no way to sign in. ${OTHER_WAYS}.`,
  next: 'Generate a registration code, which lasts five minutes, or send the user to My Page.',
};

const NOT_CHECKED: Finding = {
  kind: 'not-checked',
  tone: 'neutral',
  text: NO_ACCOUNT,
  next: "Look at the user in RSA's console, under Users > Management.",
};

function noCause({ events }: Known): Finding {
  const unseen =
    'This page cannot see a locked or expired password, a locked hardware token or emergency code, a policy, or a disabled FIDO key.';
  return {
    kind: 'no-cause',
    tone: 'neutral',
    text: 'No cause found here.',
    note: events?.value ? unseen : `${unseen} Sign-in events were not seen.`,
    next: `Look under ${EVENT_MONITOR}. ${UNLOCK_PASSWORD}`,
  };
}

function ofMissingParts({ readsAccounts, account, authenticators, tokens }: Known): Finding[] {
  const missing = [
    readsAccounts && !account?.value && 'the account',
    !authenticators?.value && 'authenticators',
    !tokens?.value && 'hardware tokens',
  ].flatMap((name) => name || []);
  if (missing.length === 0) return [];
  const failure = account?.failure ?? authenticators?.failure ?? tokens?.failure;
  const { cause, advice } = failure
    ? describeFailure(failure)
    : { cause: 'Not asked yet', advice: 'Ask for it.' };
  const text = `Could not be checked: ${formatList(missing)}.`;
  return [{ kind: 'not-checked', tone: 'warning', text, note: `${cause}.`, next: advice }];
}

/** Turns what is known of a person into findings. The page and the report both use it, so they cannot disagree. */
export function assess(known: Known, now: number): Assessment {
  const { readsAccounts, account, tokens, events } = known;
  const gaps = tokens?.gaps ?? [];
  const judged = tokens?.value?.map((token, index) => {
    const state = stateOfToken(token, index, gaps, now);
    return { state, findings: findingsOfToken(token, index, gaps, state) };
  });
  const authenticators = known.authenticators?.value?.length;
  const usable = judged?.filter(({ state }) => state === 'usable').length ?? 0;
  const areTokensKnown = judged?.every(({ state }) => state !== 'unknown');
  const tokenCount = judged?.length ?? 0;

  let result: Result = 'unknown';
  if (authenticators || usable) result = 'registered';
  else if (authenticators === 0 && areTokensKnown) result = tokenCount > 0 ? 'none usable' : 'none';
  else if ([account, known.authenticators, tokens].some((part) => part?.failure?.isNoSuchUser))
    result = 'not found';

  // Whatever is missing, or leaves no way to sign in, is a finding. So an empty list means that all of it is known.
  const findings = [
    ...findingsOfEvents(events?.value ?? []),
    ...(account?.value ? findingsOfAccount(account.value, account.gaps) : []),
    ...(result === 'none' ? [NONE] : []),
    ...(judged ?? []).flatMap((token) => token.findings),
    ...ofMissingParts(known),
    ...(readsAccounts ? [] : [NOT_CHECKED]),
  ].sort((a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone));

  return {
    result,
    authenticators,
    ...(areTokensKnown && { usableTokens: usable, otherTokens: tokenCount - usable }),
    findings: findings.length > 0 ? findings : [noCause(known)],
  };
}
