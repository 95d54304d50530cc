import { isList, readList } from './read-list.js';
import { findSeparator, readSeparated } from './read-separated.js';
import { type Grid, isFilled, MAX_GRID_ROWS, tooManyRows, toRows } from './table.js';

/** A record may have several lines. */
const MAX_LINES = 10 * MAX_GRID_ROWS;
/** PowerShell's first line, and Excel's. */
const PREAMBLE = /^(?:"?#TYPE .*\s+)?(?:"?sep=(.)"?[,;\t]*(?:[\r\n]+|$))?/i;
const DASHES = /^ *-{2,}( +-{2,})+ *$/;

/** PowerShell's tables are lined up with spaces, as the dashes under their header show. */
function readAligned(lines: string[], dashesAt: number): string[][] {
  const table = lines.slice(Math.max(0, dashesAt - 1));
  const starts = [...(lines[dashesAt] ?? '').matchAll(/-+/g)].map(({ index }, column) => {
    // Numbers are lined up on the right, and may start before their heading does.
    let start = column === 0 ? 0 : index;
    while (start > 0 && table.some((line) => isFilled(line[start - 1]))) start -= 1;
    return start;
  });
  return lines.map((line, index) =>
    index < dashesAt - 1
      ? [line]
      : starts.map((start, column) => line.slice(start, starts[column + 1]).trim()),
  );
}

/** Reads CSV, TSV or a plain list. */
export function readText(whole: string): Grid[] {
  const [preamble = '', given] = PREAMBLE.exec(whole) ?? [];
  // The preamble's lines stay as empty ones, so that the rows keep their numbers.
  const text =
    preamble.replace(/[^\r\n]/g, '') + whole.slice(preamble.length).replace(/[\u2028\u2029\v\f]/g, '\n');
  const lines = text.split(/\r\n?|\n/);
  if (lines.filter((line) => /[^\s,;]/.test(line)).length > MAX_LINES) throw tooManyRows();
  if (isList(lines)) return [{ separator: ',', rows: toRows(readList(lines)) }];

  const dashesAt = lines.slice(0, 20).findIndex((line) => DASHES.test(line));
  if (dashesAt >= 0) return [{ separator: ',', rows: toRows(readAligned(lines, dashesAt)) }];

  const separator = given ?? findSeparator(lines);
  const grid: Grid = {
    separator: separator === ';' ? ';' : ',',
    rows: toRows(readSeparated(text, separator)),
  };
  return [grid];
}
