import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { holdsAddress } from './names';
import { isList, readList } from './read-list';
import { type Grid, isFilled, MAX_ROWS, tooManyRows, UnreadableFile } from './table';

/** The rarer in ordinary text comes first, and wins a tie. */
const SEPARATORS = ['\t', ';', '|', ','];
/** No text holds it, so each line is one cell. */
const NO_SEPARATOR = '\0';
const SAMPLE = 100;
/** Leaves room for titles, totals and repeated headers. */
const MOST_RECORDS = MAX_ROWS + 10_000;

function split(text: string, separator: string, to: number): string[][] {
  return parse(text, {
    delimiter: separator,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_empty_values: true,
    to,
  });
}

/** Better is: more cells that are an address, and then more rows of one length. */
function scoreOf(lines: string, separator: string): number {
  let rows: string[][];
  try {
    rows = split(lines, separator, SAMPLE);
  } catch (error) {
    // The sample may end inside a quoted cell.
    const whole = Number((error as CsvError).records);
    rows = whole > 0 ? split(lines, separator, whole) : [];
  }
  const addresses = rows.filter((row) => row.some(holdsAddress)).length;
  if (separator === NO_SEPARATOR) return addresses + 0.45;
  const alike = rows.map(({ length }) =>
    length > 1 ? rows.filter((row) => row.length === length).length : 0,
  );
  return addresses + Math.max(0, ...alike) / (rows.length + 1);
}

function findSeparator(lines: string[]): string {
  const sample = lines.slice(0, SAMPLE).join('\n').slice(0, 200_000);
  const candidates = [NO_SEPARATOR, ...SEPARATORS.filter((separator) => sample.includes(separator))];
  const scores = candidates.map((separator) => scoreOf(sample, separator));
  return candidates[scores.indexOf(Math.max(...scores))] ?? NO_SEPARATOR;
}

function readRows(text: string, separator: string): string[][] {
  try {
    return split(text, separator, MOST_RECORDS + 1);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new UnreadableFile(
      `A quotation mark (") in row ${Number(error.records) + 1} is never closed. Remove it or close it, and try again.`,
    );
  }
}

/** PowerShell's tables are lined up with spaces, as the rule under their header shows. */
function readAligned(lines: string[], rule: string): Grid {
  const starts = [...rule.matchAll(/-+/g)].map(({ index }, column) => (column === 0 ? 0 : index));
  const cellsOf = (line: string) =>
    starts.map((start, column) => line.slice(start, starts[column + 1]).trim());
  return { separator: ',', rows: lines.map(cellsOf) };
}

/** Reads CSV, TSV or a plain list. */
export function readText(whole: string): Grid {
  // PowerShell's first line, and Excel's.
  const [start = '', given] = /^(?:"?#TYPE .*\s+)?(?:"?sep=(.)"?[,;\t]*(?:[\r\n]+|$))?/i.exec(whole) ?? [];
  const text = whole.slice(start.length).replace(/[\u2028\u2029\v\f]/g, '\n');
  const lines = text.split(/[\r\n]+/).filter((line) => /[^\s,;]/.test(line));
  if (lines.length > MOST_RECORDS * 10) throw tooManyRows();
  if (isList(lines)) return readList(lines);

  const rule = lines.slice(0, 10).find((line) => /^ *-{2,}( +-{2,})+ *$/.test(line));
  if (rule) return readAligned(lines, rule);

  const separator = given ?? findSeparator(lines);
  const rows = readRows(text, separator);
  if (rows.length > MOST_RECORDS) throw tooManyRows();
  return {
    separator: separator === NO_SEPARATOR ? ',' : separator,
    rows: rows.filter((row) => row.some(isFilled)),
  };
}
