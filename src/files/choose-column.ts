import { fitsHeading, isNameHeading } from './headings.js';
import { holdsAddress, mentionsAddress } from './names.js';
import { findByName, type Option, type Question } from './question.js';
import { excerpt, quote } from './quote.js';
import { isFilled, type Table, toRows } from './table.js';
import { toTable } from './to-table.js';

/** The choice that reads the cells of all columns as one list. */
export const ALL_COLUMNS = 'all';
const COLUMNS_TO_SUGGEST = 5;

interface Chosen {
  table: Table;
  column: number;
}

/** Its heading, or else its number. */
export const headingOf = ({ header }: Table, column: number): string =>
  excerpt(header?.[column]) || String(column + 1);

/** Columns of nothing but addresses may be one list that was wrapped. */
export const mayBeOneList = ({ grid, columns }: Table): boolean =>
  columns.length > 1 && grid.rows.every(({ cells }) => cells.filter(isFilled).every(holdsAddress));

function asOneList({ grid }: Table): Chosen {
  const addresses = grid.rows.flatMap(({ cells }) => cells.filter(isFilled).map((cell) => [cell]));
  return { table: toTable({ ...grid, rows: toRows(addresses) }, 0), column: 0 };
}

/** The columns that this heading or number stands for. */
function findColumns({ header, columns }: Table, wanted: string | number): number[] {
  const named = typeof wanted === 'string' ? findByName(columns, (column) => header?.[column], wanted) : [];
  return named.length > 0 ? named : columns.filter((column) => column + 1 === Number(wanted));
}

export const exampleOf = ({ rows }: Table, column: number): string =>
  excerpt(rows.find(({ cells }) => isFilled(cells[column]))?.cells[column]);

function columnOptions(table: Table): Option[] {
  const options = table.columns.map((column) => {
    const heading = headingOf(table, column);
    const isUnique = findColumns(table, heading).length === 1;
    return { value: isUnique ? heading : String(column + 1), hint: exampleOf(table, column) };
  });
  return mayBeOneList(table)
    ? [...options, { value: ALL_COLUMNS, hint: 'all columns as one list' }]
    : options;
}

/** A row such as `Employee,,Manager,` right above the header says whose each column is, which the headings then do not. */
function hasGroupedColumns({ grid, headerRow, columns }: Table): boolean {
  const above = grid.rows.find(({ number }) => number === headerRow - 1)?.cells ?? [];
  const filled = columns.map((column) => isFilled(above[column]));
  return filled.includes(false) && filled.lastIndexOf(true) > filled.indexOf(false);
}

function holdsOwnNames(table: Table, column: number): boolean {
  const heading = table.header?.[column];
  const hasNames = table.rows.some(({ cells }) => fitsHeading(cells[column], heading));
  return isNameHeading(heading) && hasNames && !hasGroupedColumns(table);
}

/** The only column, or the only one with addresses or a name's heading, if that heading says that they are the people's own. */
function chooseUnasked(table: Table): number | string {
  const { header, rows, columns } = table;
  if (columns.length === 1) return columns[0] as number;
  const likely = columns.filter(
    (column) => isNameHeading(header?.[column]) || rows.some(({ cells }) => mentionsAddress(cells[column])),
  );
  const [first, ...others] = likely;
  if (first === undefined) return 'None plainly has their addresses or usernames.';
  if (others.length > 0) {
    const headings = likely.slice(0, COLUMNS_TO_SUGGEST).map((column) => quote(headingOf(table, column)));
    return `It could be ${headings.join(' or ')}.`;
  }
  if (holdsOwnNames(table, first)) return first;
  return `Column ${quote(headingOf(table, first))} could, but nothing says that it names them and not someone else.`;
}

/** The column with this heading or number. Without either, one that is safe to take unasked. */
export function chooseColumn(table: Table, wanted: string | number | undefined): Chosen | Question {
  const ask = (message: string): Question => ({ about: 'column', message, options: columnOptions(table) });
  if (wanted === undefined) {
    const found = chooseUnasked(table);
    return typeof found === 'number'
      ? { table, column: found }
      : ask(`Which column holds the people? ${found}`);
  }
  if (wanted === ALL_COLUMNS && mayBeOneList(table)) return asOneList(table);
  const [column, ...others] = findColumns(table, wanted);
  if (column === undefined) return ask(`The list has no column ${quote(String(wanted))}.`);
  return others.length === 0
    ? { table, column }
    : ask(`Several columns are called ${quote(String(wanted))}.`);
}
