import { isFormula, mentionsAddress, nameIn } from './names.js';
import { isFilled, type Row, type Table } from './table.js';

/** The name to ask RSA about, or why a row has none. Such a row is `unknown`, and never `not found`. */
export type Entry = { name: string; cause?: undefined } | { name?: undefined; cause: string };

/** A separator before the address, as in `jdoe,Ann Lee <ann@example.com>`. The comma of `Lee, Ann` has a space after it. */
const SEPARATOR_BEFORE_ADDRESS = /^\s*[^\s"@,;][^"@]*(,\S|[;\t])[^@]*@/;

/** Whether to ask about `name` would pass over someone else in its cell. */
function hasSeveralNames(cell: string, name: string): boolean {
  const addresses = cell.toLowerCase().match(/[^\s<>()[\]"'‘’“”,;:@]+@[\p{L}\p{N}-]+/gu);
  return (
    new Set(addresses).size > 1 ||
    /@.*@/.test(name) ||
    /\S\s*[\r\n]\s*\S/.test(cell) ||
    SEPARATOR_BEFORE_ADDRESS.test(cell)
  );
}

function entryOf(cell = ''): Entry {
  const name = nameIn(cell);
  if (!isFilled(cell)) return { cause: 'the cell is empty' };
  if (isFormula(cell)) return { cause: 'the cell is a formula with no stored value' };
  if (name === '') return { cause: 'the cell holds no address or username' };
  if (/\.{3}|…|\.\.$/.test(name)) return { cause: 'the name is cut short with dots' };
  if (/^\d[.,]\d+E\+\d+$/.test(name)) return { cause: 'a spreadsheet has rounded the number' };
  if (name.includes('\ufffd')) return { cause: 'the name has letters that could not be read' };
  if (hasSeveralNames(cell, name)) return { cause: 'the cell holds several names' };
  return { name };
}

/** A separator that lacks its quotes, as in `Lee, Ann`, moves the cells after it. A row's only address is still its own. */
function mayBeShifted({ grid, header }: Table, { cells }: Row, column: number): boolean {
  const isText = grid.name === undefined;
  if (!isText || !header || column === 0 || !cells.slice(header.length).some(isFilled)) return false;
  return !mentionsAddress(cells[column]) || cells.filter(mentionsAddress).length > 1;
}

export const entriesOf = (table: Table, column: number): Entry[] =>
  table.rows.map((row) =>
    mayBeShifted(table, row, column)
      ? { cause: 'the row has more cells than the header' }
      : entryOf(row.cells[column]),
  );
