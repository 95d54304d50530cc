// A stray quotation mark opens a cell that swallows the rows up to the next one. That is valid CSV, and so is a note of
// several lines. They differ in that swallowed lines, taken one by one, look like rows.
import { holdsAddress, holdsUsername } from './names.js';
import { strayQuote } from './split-records.js';
import { LINE_BREAK } from './table.js';

/** What the file's other records look like. */
interface Format {
  separator: string;
  /** The most cells that a record of one line has. */
  width: number;
  hasSpaceAfterSeparator: boolean;
}

const hasLineBreak = (cell: string): boolean => LINE_BREAK.test(cell);

/** The cells that each line of a record would have, if there were no quotes around its line breaks. */
function splitByLine(record: string[], { separator, hasSpaceAfterSeparator }: Format): string[][] {
  // In other files, a separator with a space after it is prose, as in a postal address.
  const withoutProse = (cell: string) =>
    hasSpaceAfterSeparator ? cell : cell.replaceAll(`${separator} `, ' ');
  return record
    .map((cell) => (hasLineBreak(cell) ? withoutProse(cell) : cell.replaceAll(separator, '')))
    .join(separator)
    .replaceAll('"', '')
    .split(LINE_BREAK)
    .map((line) => line.split(separator));
}

const hasRepeats = (values: number[]): boolean => new Set(values).size < values.length;

/** Two of its lines have an address in the same column, or the same number of cells and enough for a row. */
function holdsRows(record: string[], format: Format): boolean {
  const lines = splitByLine(record, format);
  const addressColumns = lines
    .filter(({ length }) => length > 1)
    .map((cells) => cells.findIndex(holdsAddress));
  if (hasRepeats(addressColumns.filter((column) => column >= 0))) return true;

  // A line with fewer cells than the first is the rest of a cell, such as a list of DNs.
  const enough = Math.max(Math.min(record.length, format.width), lines[0]?.length ?? 0);
  // Above a table, lines of one cell may be a title.
  const mayBeRow = ([cell, ...more]: string[]) =>
    more.length > 0 || format.width === 1 || holdsAddress(cell) || holdsUsername(cell);
  return hasRepeats(
    lines.filter((cells) => cells.length >= enough && mayBeRow(cells)).map(({ length }) => length),
  );
}

/** Throws where a quoted cell of this text holds what look like rows of their own. */
export function refuseSwallowedRows(text: string, records: string[][], separator: string): void {
  const spansLines = (record: string[]) => record.some(hasLineBreak);
  if (!records.some(spansLines)) return;
  const format = {
    separator,
    width: records.reduce((most, record) => (spansLines(record) ? most : Math.max(most, record.length)), 1),
    hasSpaceAfterSeparator: text.replace(/"[^"]*"/g, '""').includes(`${separator} `),
  };
  const index = records.findIndex((record) => spansLines(record) && holdsRows(record, format));
  if (index >= 0)
    throw strayQuote(index + 1, 'is closed only in a later row, which would hide the people between');
}
