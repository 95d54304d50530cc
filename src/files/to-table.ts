import { findHeader } from './find-header.js';
import { ADDED_COLUMNS, type Grid, hasText, isFilled, type Row, type Table, textOf } from './table.js';

/** A word for a sum and then only numbers, or a count such as "(42 rows affected)". Neither has a name in it. */
const TOTAL =
  /^((grand |sub)?total|sum|count|summe|gesamt|anzahl):?\s[\d\s.,:%]+(rows|records|people|users)?$|^\(?\d+ (rows?|records?|people|users)( affected)?\)?$/i;

/** Where the columns of an earlier download start, or -1. A file's own "Result" is not one of them. */
function findEarlierResults(header: string[]): number {
  return header.findLastIndex((_, start) =>
    ADDED_COLUMNS.every((name, index) => header[start + index] === name),
  );
}

function usedColumns(rows: Row[]): number[] {
  const isUsed: boolean[] = [];
  for (const { cells } of rows)
    for (let column = 0; column < cells.length; column++) isUsed[column] ||= isFilled(cells[column]);
  return isUsed.flatMap((used, column) => (used ? column : []));
}

/** Sorts each of the grid's rows into the header, the people under it, or those left out for a reason. */
export function toTable(grid: Grid, headerRow = findHeader(grid.rows)): Table {
  const header = grid.rows.find(({ number }) => number === headerRow);
  const lastPerson = grid.rows.findLast((row) => hasText(row) && !TOTAL.test(textOf(row)))?.number ?? 0;
  // Files that were joined have a header each.
  const repeatsHeader = (row: Row) =>
    header?.cells.every((cell, column) => cell === (row.cells[column] ?? '')) &&
    textOf(row) === textOf(header);
  function reasonToLeaveOut(row: Row): string | undefined {
    if (!hasText(row)) return 'with no letter or digit';
    if (row.number < headerRow) return 'above the header';
    if (repeatsHeader(row)) return 'as a repeat of the header';
    return row.number > lastPerson ? 'as a total' : undefined;
  }

  const rows: Row[] = [];
  const leftOut = [...grid.leftOut];
  for (const row of grid.rows) {
    if (row === header) continue;
    const reason = reasonToLeaveOut(row);
    if (reason) leftOut.push({ number: row.number, text: textOf(row), reason });
    else rows.push(row);
  }
  const start = findEarlierResults(header?.cells ?? []);
  const isAdded = (column: number) => start >= 0 && column >= start && column < start + ADDED_COLUMNS.length;
  return {
    grid,
    headerRow,
    header: header?.cells,
    rows,
    columns: usedColumns(header ? [header, ...rows] : rows).filter((column) => !isAdded(column)),
    hasEarlierResults: start >= 0,
    leftOut,
  };
}
