import { type Gap, hasGap } from '../../../src/client/part';
import { DataTable } from '../data-table';
import type { AuthenticatorFragment, RsaTokenUsability, TokenFragment } from '../generated/graphql';
import { formatTime } from '../wording';
import { Value } from './value';

const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

const USABLE: Record<RsaTokenUsability, string> = {
  USABLE: 'Yes',
  EXPIRED: 'No, expired',
  DISABLED: 'No, disabled',
  UNASSIGNED: 'No, unassigned',
  NOT_ACTIVATED: 'No, not activated',
  UNKNOWN: 'Not known',
};

/** Gives the cells of one row, from the text for each field. */
export const toCells = (texts: Record<string, string | null | undefined>, index: number, gaps: Gap[]) =>
  Object.entries(texts).map(([field, text]) => (
    <Value key={field} text={text} isUnreadable={hasGap(gaps, index, field)} />
  ));

export function AuthenticatorTable({ value, gaps }: { value: AuthenticatorFragment[]; gaps: Gap[] }) {
  const rows = value.map(({ name, osType, registeredDate: date }, index) =>
    toCells({ name, osType, registeredDate: date && DAY.format(new Date(date)) }, index, gaps),
  );
  return <DataTable label="Authenticators" heads={['Name', 'Type', 'Registered']} rows={rows} />;
}

export function TokenTable({ value, gaps }: { value: TokenFragment[]; gaps: Gap[] }) {
  const rows = value.map((token, index) => {
    const { tokenSerialNumber, deviceSerialNumber, deviceType, tokenStatus, tokenState } = token;
    // With its time, since RSA's midnight in UTC is the day before in some places.
    const expiryDate = token.expiryDate && formatTime(token.expiryDate);
    const pinSet = typeof token.pinSet === 'boolean' ? (token.pinSet ? 'Set' : 'Not set') : undefined;
    const texts = {
      tokenSerialNumber,
      deviceSerialNumber,
      deviceType,
      usability: USABLE[token.usability],
      tokenStatus,
      tokenState,
      pinSet,
      expiryDate,
    };
    return toCells(texts, index, gaps);
  });
  const heads = ['Token serial', 'Device serial', 'Type', 'Usable', 'Status', 'State', 'PIN', 'Expires'];
  return (
    <>
      <DataTable label="Hardware tokens" heads={heads} rows={rows} />
      <p className="footnote">
        The back of a SecurID 700 shows its token serial, and that of a DS100 its device serial.
      </p>
    </>
  );
}
