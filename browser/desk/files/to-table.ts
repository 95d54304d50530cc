import { findHeader } from './find-header';
import { holdsAddress, nameIn } from './names';
import {
  ADDED_COLUMNS,
  type Grid,
  isFilled,
  MAX_ROWS,
  type Table,
  tooManyRows,
  UnreadableFile,
} from './table';

const MAX_COLUMNS = 500;
/** A last row that is about the list, such as "Total: 42" or "(42 rows affected)". */
const FOOTER =
  /^((grand |sub)?total|sum|count|summe|gesamt|anzahl|generated|exported|printed|source|notes?|end of)(:|\s+\S)|^\(?\d+ (rows?|records?|people|users|items)\b|^# /i;

const textOf = (row: string[]): string => row.filter(isFilled).join(' ').trim();
const isRule = (row: string[]): boolean =>
  row.every((cell) => /^[\s=-]*$/.test(cell)) && /[=-]{2}/.test(row.join());

/** The columns of an earlier download. A file's own "result" or "error" is not one of them. */
function addedColumnsIn(header: string[] = []): number[] {
  const names = header.map((cell) => cell.trim().toLowerCase());
  const found = ADDED_COLUMNS.map((name) => names.lastIndexOf(name)).filter((index) => index >= 0);
  return found.length > 2 ? found : [];
}

function columnsToKeep(rows: string[][], header: string[] | undefined): number[] {
  const used = new Set<number>();
  for (const row of [header ?? [], ...rows]) {
    row.forEach((cell, index) => {
      if (!used.has(index) && isFilled(cell)) used.add(index);
    });
  }
  for (const index of addedColumnsIn(header)) used.delete(index);
  if (used.size > MAX_COLUMNS)
    throw new UnreadableFile(`The list has over ${MAX_COLUMNS} columns. Remove those that you do not need.`);
  return [...used].sort((a, b) => a - b);
}

/** Finds the header, and leaves out the rows and columns that are about no one. */
export function toTable(grid: Grid): Table {
  const all = grid.rows.filter((row) => !isRule(row));
  const { start, header } = findHeader(all);
  const isFooter = (row: string[]) => !row.some(holdsAddress) && FOOTER.test(textOf(row));
  const end = Math.max(start, all.findLastIndex((row) => !isFooter(row)) + 1);
  // Files that were joined have a header each.
  const repeatsHeader = (row: string[]) => header?.every((cell, index) => cell === (row[index] ?? ''));
  const rows = all.slice(start, end).filter((row) => !repeatsHeader(row));
  if (rows.length > MAX_ROWS) throw tooManyRows();

  const columns = columnsToKeep(rows, header);
  const isPlainList = !header && columns.length === 1;
  const keep = (row: string[]) => columns.map((index) => row[index] ?? '');
  return {
    ...grid,
    header: header && keep(header),
    rows: rows.map(keep).map((row) => (isPlainList ? row.map((cell) => nameIn(cell) || cell) : row)),
    leftOut: [...all.slice(0, header ? start - 1 : start), ...all.slice(end)].map(textOf),
  };
}
