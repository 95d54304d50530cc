import { type Gap, hasGap } from '../../../src/client/part';
import { statusOf } from '../findings/of-account';
import type { AccountFragment } from '../generated/graphql';
import { formatTime, METHODS } from '../wording';
import { Value } from './value';

export const fullName = (account: AccountFragment | undefined): string =>
  [account?.firstName, account?.lastName].filter(Boolean).join(' ');

export function AccountDetails({ value: account, gaps }: { value: AccountFragment; gaps: Gap[] }) {
  const { lockedMethods, lastSyncTime } = account;
  const locked = lockedMethods?.map((method) => METHODS[method] ?? method).join(', ');
  const details: [label: string, field: keyof AccountFragment, text: string | null | undefined][] = [
    ['Email address', 'email', account.email],
    ['Username', 'username', account.username],
    ['Status', 'status', statusOf(account, gaps)],
    ['Locks', 'lockedMethods', locked === '' ? 'None of the five that RSA shows' : locked],
    ['Last sign-in', 'monthLastAuthenticated', account.monthLastAuthenticated],
    // RSA writes "Disabled", which could be taken for the account's own status.
    [
      'Emergency access',
      'emergencyAccessStatus',
      account.emergencyAccessStatus?.replace(/^disabled$/i, 'Off'),
    ],
    ['Identity source', 'identitySource', account.identitySource],
    ['Last synchronised', 'lastSyncTime', lastSyncTime && formatTime(lastSyncTime)],
  ];
  return (
    <dl>
      {details.map(([label, field, text]) => (
        <div key={field}>
          <dt>{label}</dt>
          <dd>
            <Value text={text} isUnreadable={hasGap(gaps, field)} missing="Not known" />
          </dd>
        </div>
      ))}
    </dl>
  );
}
