import type { AccountFragment } from '../generated/graphql';
import { type Gap, hasGap } from '../part';
import { METHODS } from '../wording';
import { Value } from './value';

export const fullName = (account: AccountFragment | undefined): string =>
  [account?.firstName, account?.lastName].filter(Boolean).join(' ');

export function AccountDetails({ value: account, gaps }: { value: AccountFragment; gaps: Gap[] }) {
  const { status, pendingDeletion, lockedMethods } = account;
  const locked = lockedMethods?.map((method) => METHODS[method] ?? method).join(', ');
  const details: [label: string, field: keyof AccountFragment, text: string | null | undefined][] = [
    ['Email address', 'email', account.email],
    ['Username', 'username', account.username],
    ['Status', 'status', [status, pendingDeletion && 'pending deletion'].filter(Boolean).join(', ')],
    ['Locks', 'lockedMethods', locked === '' ? 'None' : locked],
    ['Last sign-in', 'monthLastAuthenticated', account.monthLastAuthenticated],
    // RSA writes "Disabled", which could be taken for the account's own status.
    [
      'Emergency access',
      'emergencyAccessStatus',
      account.emergencyAccessStatus?.replace(/^disabled$/i, 'Off'),
    ],
  ];
  return (
    <dl>
      {details.map(([label, field, text]) => (
        <div key={field}>
          <dt>{label}</dt>
          <dd>
            <Value text={text} isUnreadable={hasGap(gaps, field)} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
