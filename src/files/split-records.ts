import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { hasLetterOrDigit, MAX_GRID_ROWS, tooManyRows, UnreadableFile } from './table.js';

/** No text holds it, so each line is one cell. */
export const NO_SEPARATOR = '\0';

export const strayQuote = (row: number, fault: string): UnreadableFile =>
  new UnreadableFile(`A quotation mark (") in row ${row} ${fault}. Remove it or close it, and try again.`);

function parseRecords(bytes: Uint8Array, separator: string, trimsStart: boolean): string[][] {
  let rows = 0;
  try {
    return parse(bytes, {
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: trimsStart,
      on_record(cells: string[]) {
        if (cells.some(hasLetterOrDigit) && ++rows > MAX_GRID_ROWS) throw tooManyRows();
        return cells;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? strayQuote(Number(error.records) + 1, 'is never closed') : error;
  }
}

/** The records of CSV or TSV, empty ones too. */
export function splitRecords(text: string, separator: string): string[][] {
  // Given a string, the parser's build for browsers needs forty times its size in memory.
  const bytes = new TextEncoder().encode(text);
  const records = parseRecords(bytes, separator, false);
  // As in `Ann, "Sales, North"`. Other files keep the spaces at the start of their cells.
  const hasSpacedQuotes = records.some((cells) => cells.some((cell) => /^ +"/.test(cell)));
  return hasSpacedQuotes ? parseRecords(bytes, separator, true) : records;
}

/** The most common number of cells, other than one. */
export function usualWidth(records: string[][]): number | undefined {
  const counts = new Map<number, number>();
  for (const { length } of records) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
