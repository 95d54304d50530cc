import { type Gap, hasGap } from '../../../src/client/part';
import { formatList } from '../../../src/people/finding';
import type { AccountFactsFragment, RsaMethod } from '../generated/graphql';
import { METHODS } from '../wording';
import { type Finding, notKnown } from './finding';

export type Account = Partial<AccountFactsFragment>;

const isEnabled = (status: string): boolean => status.toLowerCase() === 'enabled';

/** Such as `Enabled` or `Disabled, pending deletion`. Undefined when it is not known. */
export function statusOf({ status, pendingDeletion }: Account, gaps: Gap[]): string | undefined {
  if (pendingDeletion) return status ? `${status}, pending deletion` : 'pending deletion';
  if (!status || (isEnabled(status) && hasGap(gaps, 'pendingDeletion'))) return undefined;
  return status;
}

function ofStatus(account: Account, gaps: Gap[]): Finding | undefined {
  const status = statusOf(account, gaps);
  if (!status) return notKnown("The account's status is not known.");
  if (isEnabled(status)) return undefined;
  const text = `The account is ${status.toLowerCase().replace(', ', ' and ')}.`;
  const next = /delet/i.test(status)
    ? 'Undelete the user within seven days, after which they and their authenticators are gone.'
    : 'Use “Enable or Disable a User”. Look in the directory too, since a synchronisation can set this status.';
  return { kind: 'disabled', tone: 'error', text, next };
}

function ofLocks(methods: RsaMethod[] | null | undefined): Finding | undefined {
  if (!methods) return notKnown('Whether anything is locked is not known.');
  if (methods.length === 0) return undefined;
  const areAllOtps = methods.every((method) => method !== 'APPROVE' && method !== 'FINGERPRINT');
  return {
    kind: 'locked',
    tone: 'error',
    text: `Locked: ${formatList(methods.map((method) => METHODS[method] ?? method))}.`,
    next: `Use “Unlock All OTPs for a User”.${areAllOtps ? '' : ' It may not unlock Approve and Device Biometrics.'}`,
  };
}

/** A tenant without that feature sends no value, which is no finding. */
function ofRisk({ highRisk }: Account, gaps: Gap[]): Finding | undefined {
  if (hasGap(gaps, 'highRisk')) return notKnown('Whether the user is marked as high risk is not known.');
  if (!highRisk) return undefined;
  return {
    kind: 'high-risk',
    tone: 'warning',
    text: 'The user is marked as high risk, so a policy may refuse them.',
    next: 'Look for a refusal under Users > User Event Monitor, and ask your security team.',
  };
}

export const findingsOfAccount = (account: Account, gaps: Gap[]): Finding[] =>
  [ofStatus(account, gaps), ofLocks(account.lockedMethods), ofRisk(account, gaps)].flatMap(
    (one) => one ?? [],
  );
