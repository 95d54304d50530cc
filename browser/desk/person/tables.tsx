import { DataTable } from '../data-table';
import { type Gap, hasGap } from '../part';
import { hasExpired } from '../token-state';
import type { Authenticators, Tokens } from './look-up';
import { Value } from './value';

const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
/** A token's expiry is a day, which RSA gives as its midnight in UTC. */
const UTC_DAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });

/** Gives the cells of one row, from the text for each field. */
const toCells = (texts: Record<string, string | null | undefined>, index: number, gaps: Gap[]) =>
  Object.entries(texts).map(([field, text]) => (
    <Value key={field} text={text} isUnreadable={hasGap(gaps, index, field)} />
  ));

export function AuthenticatorTable({ value, gaps }: { value: Authenticators; gaps: Gap[] }) {
  const rows = value.map(({ name, osType, registeredDate: date }, index) =>
    toCells({ name, osType, registeredDate: date && DAY.format(new Date(date)) }, index, gaps),
  );
  return <DataTable label="Authenticators" heads={['Name', 'Type', 'Registered']} rows={rows} />;
}

export function TokenTable({ value, gaps }: { value: Tokens; gaps: Gap[] }) {
  const rows = value.map(
    ({ tokenSerialNumber, deviceSerialNumber, deviceType, tokenStatus, pinSet, expiryDate: date }, index) => {
      const expiryDate = date && `${UTC_DAY.format(new Date(date))}${hasExpired(date) ? ' (expired)' : ''}`;
      const pin = typeof pinSet === 'boolean' ? (pinSet ? 'Set' : 'Not set') : undefined;
      return toCells(
        { tokenSerialNumber, deviceSerialNumber, deviceType, tokenStatus, pinSet: pin, expiryDate },
        index,
        gaps,
      );
    },
  );
  const heads = ['Token serial', 'Device serial', 'Type', 'Status', 'PIN', 'Expires'];
  return (
    <>
      <DataTable label="Hardware tokens" heads={heads} rows={rows} />
      <p className="footnote">
        The back of a SecurID 700 shows its token serial, and that of a DS100 its device serial.
      </p>
    </>
  );
}
