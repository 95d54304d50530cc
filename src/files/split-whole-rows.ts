import { findSeparator } from './find-separator.js';
import { isHeading } from './headings.js';
import { isList } from './read-list.js';
import { NO_SEPARATOR, splitRecords } from './split-records.js';
import { type Grid, isFilled, textOf } from './table.js';

/** Splits one line, if its quotes allow it. */
function splitLine(line: string, separator: string): string[] {
  if (!line.includes('"')) return line.split(separator);
  try {
    return splitRecords(line, separator).flat();
  } catch {
    return [line];
  }
}

/**
 * A spreadsheet that expects another separator opens a CSV with each whole row in its first cell, and saves it so, in
 * quotes. This splits such cells into their columns. A column under a heading of its own stays as it is.
 */
export function splitWholeRows(grid: Grid): Grid {
  if (grid.rows.some(({ cells }) => cells.filter(isFilled).length > 1)) return grid;
  const lines = grid.rows.map(textOf);
  const separator = findSeparator(lines);
  if (separator === NO_SEPARATOR || isList(lines)) return grid;
  if (lines.some((line) => !line.includes(separator) && isHeading(line))) return grid;
  const rows = grid.rows.map((row) => ({
    ...row,
    cells: splitLine(row.cells.find(isFilled) ?? '', separator),
  }));
  return { ...grid, rows };
}
