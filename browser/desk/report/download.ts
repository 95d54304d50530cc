import { ADDED_COLUMNS, type Table } from '../files/table';
import type { Person } from './person';
import { rowOf } from './row';

/** Spreadsheets skip white space before these signs, and some take their wide forms too. */
const FORMULA = /^[\s\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r]/u;
const NUMBER = /^-\d+([.,]\d+)?$/;

function toCell(value: string | number = ''): string {
  const text = String(value);
  const safe = FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  // Any separator is quoted, since a spreadsheet in another country splits at another.
  return /[",;|\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The table with the report's columns added. `people` has one for each row. */
export function toCsv(
  { header, rows, separator }: Table,
  column: number,
  people: Person[],
  readsAccounts: boolean,
): string {
  const heads =
    header ?? (rows[0] ?? []).map((_, index) => (index === column ? 'person' : `column ${index + 1}`));
  const lines = people.map((person, index) => {
    const found = rowOf(person, readsAccounts);
    return [
      ...(rows[index] ?? []),
      found.result,
      found.authenticators,
      found.usableTokens,
      found.otherTokens,
      found.accountStatus,
      found.lockedMethods,
      found.errors,
    ];
  });
  const text = [[...heads, ...ADDED_COLUMNS], ...lines].map(
    (cells) => `${cells.map(toCell).join(separator)}\r\n`,
  );
  return `\ufeff${text.join('')}`;
}

export function save(csv: string, name: string): void {
  const href = URL.createObjectURL(new Blob([csv], { type: 'text/csv;charset=utf-8' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
