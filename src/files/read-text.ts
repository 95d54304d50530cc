import { findSeparator } from './find-separator.js';
import { readAligned } from './read-aligned.js';
import { isList, readList } from './read-list.js';
import { splitRecords } from './split-records.js';
import { refuseSwallowedRows } from './stray-quotes.js';
import { type Grid, isFilled, LINE_BREAK, MAX_GRID_ROWS, tooManyRows, toRows } from './table.js';

/** A record may have several lines. */
const MAX_LINES = 10 * MAX_GRID_ROWS;
/** PowerShell's first line, and Excel's. */
const PREAMBLE = /^(?:"?#TYPE .*\s+)?(?:"?sep=(.)"?[,;\t]*(?:[\r\n]+|$))?/i;

function readRows(text: string, givenSeparator: string | undefined): Pick<Grid, 'rows' | 'separator'> {
  const lines = text.split(LINE_BREAK);
  if (lines.filter((line) => /[^\s,;]/.test(line)).length > MAX_LINES) throw tooManyRows();
  const unseparated = isList(lines) ? readList(lines) : readAligned(lines);
  if (unseparated) return { separator: ',', rows: toRows(unseparated) };

  const separator = givenSeparator ?? findSeparator(lines);
  const records = splitRecords(text, separator);
  refuseSwallowedRows(text, records, separator);
  return { separator: separator === ';' ? ';' : ',', rows: toRows(records) };
}

/** Reads CSV, TSV or a plain list. */
export function readText(whole: string): Grid {
  const [preamble = '', separator] = PREAMBLE.exec(whole) ?? [];
  const leftOut = preamble
    .split(LINE_BREAK)
    .map((text, index) => ({ number: index + 1, text, reason: "as a note on the file's format" }))
    .filter(({ text }) => isFilled(text));
  // The preamble's lines stay as empty ones, so that the rows keep their numbers.
  const text =
    preamble.replace(/[^\r\n]/g, '') + whole.slice(preamble.length).replace(/[\u2028\u2029\v\f]/g, '\n');
  return { ...readRows(text, separator), leftOut };
}
