import { type Gap, hasGap } from '../../../src/client/part';
import { describeStatus, METHOD_NAMES } from '../../../src/people/account';
import type { AccountFragment } from '../generated/graphql';
import { formatTime } from '../wording';
import { Value } from './value';

export const fullName = (account: AccountFragment | undefined): string =>
  [account?.firstName, account?.lastName].filter(Boolean).join(' ');

export const statusOf = ({ status, pendingDeletion }: AccountFragment, gaps: Gap[]): string | undefined =>
  describeStatus(status ?? null, hasGap(gaps, 'pendingDeletion') ? new Error() : (pendingDeletion ?? null));

export function AccountDetails({ value: account, gaps }: { value: AccountFragment; gaps: Gap[] }) {
  const { lockedMethods, lastSyncTime } = account;
  const locked = lockedMethods?.map((method) => METHOD_NAMES[method] ?? method).join(', ');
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
    <>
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
      <p className="footnote">
        RSA does not show a locked or expired password, a locked hardware token or emergency code, a policy,
        or a disabled FIDO key.
      </p>
    </>
  );
}
