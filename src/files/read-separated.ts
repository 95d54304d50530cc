import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { holdsAddress } from './names.js';
import { isEmpty, MAX_GRID_ROWS, tooManyRows, UnreadableFile } from './table.js';

/** The rarer in ordinary text comes first, and wins a tie. */
const SEPARATORS = ['\t', ';', '|', ','];
/** No text holds it, so each line is one cell. */
const NO_SEPARATOR = '\0';
const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 200_000;

function split(text: string, separator: string, to?: number): string[][] {
  let rows = 0;
  const options = {
    delimiter: separator,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    to,
  };
  const records = parse(text, {
    ...options,
    on_record(cells: string[]) {
      if (!isEmpty(cells) && ++rows > MAX_GRID_ROWS) throw tooManyRows();
      return cells;
    },
  });
  // As in `Ann, "Sales, North"`. Other files keep the spaces at the start of their cells.
  const hasSpacedQuotes = records.some((cells) => cells.some((cell) => /^ +"/.test(cell)));
  return hasSpacedQuotes ? parse(text, { ...options, ltrim: true }) : records;
}

/** The most common number of cells, other than one, and how many rows have it. */
function usualWidth(records: string[][]): [width: number, rows: number] {
  const counts = new Map<number, number>();
  for (const { length } of records) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0] ?? [1, 0];
}

/** Undefined where too few rows have this separator. */
function rate(sample: string, separator: string) {
  let records: string[][];
  try {
    records = split(sample, separator);
  } catch (error) {
    // The sample may end inside a quoted cell.
    const whole = Number((error as CsvError).records);
    records = whole > 0 ? split(sample, separator, whole) : [];
  }
  const rows = records.filter((cells) => !isEmpty(cells));
  if (rows.filter(({ length }) => length > 1).length <= rows.length / 3) return undefined;
  const cells = rows.flat();
  return {
    separator,
    alike: usualWidth(rows)[1],
    quotes: cells.filter((cell) => cell.includes('"')).length,
    addresses: cells.filter(holdsAddress).length,
  };
}

/** The one that gives the most rows of one length. Only a tie goes by what the cells hold. */
export function findSeparator(lines: string[]): string {
  const sample = lines.filter(Boolean).slice(0, SAMPLE_LINES).join('\n').slice(0, SAMPLE_CHARACTERS);
  const [best] = SEPARATORS.flatMap((separator) => rate(sample, separator) ?? []).sort(
    (a, b) => b.alike - a.alike || a.quotes - b.quotes || b.addresses - a.addresses,
  );
  return best?.separator ?? NO_SEPARATOR;
}

/** A stray quotation mark, such as a ditto mark, opens a cell that swallows the rows up to the next one. */
function holdsRows(cell: string, separator: string, width: number): boolean {
  if (!/[\r\n]/.test(cell) || cell.split(separator).length < width) return false;
  // A comma or a semicolon may well be in a cell of several lines, but not at both of its ends.
  const isBoundary = (character = '') => `${separator}\r\n`.includes(character);
  return separator === '\t' || separator === NO_SEPARATOR || (isBoundary(cell[0]) && isBoundary(cell.at(-1)));
}

const strayQuote = (row: number, fault: string): UnreadableFile =>
  new UnreadableFile(`A quotation mark (") in row ${row} ${fault}. Remove it or close it, and try again.`);

/** The records of CSV or TSV, empty ones too. */
export function readSeparated(text: string, separator: string): string[][] {
  let records: string[][];
  try {
    records = split(text, separator);
  } catch (error) {
    throw error instanceof CsvError ? strayQuote(Number(error.records) + 1, 'is never closed') : error;
  }
  const [width] = usualWidth(records);
  const index = records.findIndex((cells) => cells.some((cell) => holdsRows(cell, separator, width)));
  if (index >= 0)
    throw strayQuote(index + 1, 'is closed only in a later row, which would hide the people between');
  return records;
}
