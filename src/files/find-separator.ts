import { holdsAddress } from './names.js';
import { NO_SEPARATOR, splitRecords, usualWidth } from './split-records.js';
import { hasLetterOrDigit } from './table.js';

/** The rarer in ordinary text comes first, and wins a tie. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 200_000;

/** The sample may end inside a quoted cell, or have a stray quotation mark, which is reported later. */
function splitSample(sample: string, separator: string): string[][] {
  try {
    return splitRecords(sample, separator);
  } catch {
    return sample.split('\n').map((line) => line.replace(/"[^"]*"/g, 'quoted').split(separator));
  }
}

/** Undefined where too few rows have this separator. */
function rate(sample: string, separator: string) {
  const rows = splitSample(sample, separator).filter((cells) => cells.some(hasLetterOrDigit));
  if (rows.filter(({ length }) => length > 1).length <= rows.length / 3) return undefined;
  const width = usualWidth(rows);
  const cells = rows.flat();
  return {
    separator,
    alike: rows.filter(({ length }) => length === width).length / rows.length,
    quotes: cells.filter((cell) => cell.includes('"')).length,
    addresses: cells.filter(holdsAddress).length,
  };
}

/** The one that gives the largest share of rows of one length. Only a tie goes by what the cells hold. */
export function findSeparator(lines: string[]): string {
  const sample = lines.filter(Boolean).slice(0, SAMPLE_LINES).join('\n').slice(0, SAMPLE_CHARACTERS);
  const [best] = SEPARATORS.flatMap((separator) => rate(sample, separator) ?? []).sort(
    (a, b) => b.alike - a.alike || a.quotes - b.quotes || b.addresses - a.addresses,
  );
  return best?.separator ?? NO_SEPARATOR;
}
