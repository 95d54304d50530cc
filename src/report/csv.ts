import type { PeopleList } from '../files/choose.js';
import { ADDED_COLUMNS, type Grid } from '../files/table.js';
import type { Person } from './person.js';
import { rowOf } from './row.js';

/** Spreadsheets skip white space and quotes before these signs, and some take their wide forms too. */
const FORMULA = /^[\s\p{Cf}"]*[=+\-@＝＋－＠]/u;
const NUMBER = /^-\d+([.,]\d+)?$/;
/**
 * A spreadsheet that splits the file at another separator than its own does not see the quotes around a cell. A new cell
 * then starts after each of those separators and each line break. These find the text from one such place to the next.
 */
const PIECES = { ',': /[^;\t\r\n]+/g, ';': /[^,\t\r\n]+/g };

function toCell(value: string | number | undefined, separator: Grid['separator']): string {
  const text = String(value ?? '');
  const asText = (piece: string) => (FORMULA.test(piece) ? `'${piece}` : piece);
  const safe = NUMBER.test(text) ? text : asText(text.replace(PIECES[separator], asText));
  return /[",;|\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The table with the report's columns added. `people` has one for each row. */
export function toCsv(
  { table, column: chosen }: PeopleList,
  people: Person[],
  readsAccounts: boolean,
): string {
  const { grid, header, rows, columns } = table;
  const heads = columns.map((column, index) => {
    if (header) return header[column];
    return column === chosen ? 'person' : `column ${index + 1}`;
  });
  const lines = people.map((person, index) => {
    const found = rowOf(person, readsAccounts);
    return [
      ...columns.map((column) => rows[index]?.cells[column]),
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
    (cells) => `${cells.map((cell) => toCell(cell, grid.separator)).join(grid.separator)}\r\n`,
  );
  return `\ufeff${text.join('')}`;
}
