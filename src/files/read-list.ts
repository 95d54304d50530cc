import { isHeading } from './headings.js';
import { holdsAddress, nameIn } from './names.js';
import { MAX_GRID_ROWS, tooManyRows } from './table.js';

const SAMPLE = 200;
/** The text between separators. A display name in quotes may hold them. */
const PIECE = /((?:"[^"]{0,200}"|[^,;]){1,1000})(,?)/g;

/** The entries on one line, such as a mail's "To" line. */
function entriesIn(line: string): string[] {
  // Outlook puts semicolons between people, so a comma there is within a name.
  const isOutlook = />\s*;/.test(line);
  const entries: string[] = [];
  let surname = '';
  for (const [, text = '', comma] of line.replaceAll('> ', '>;').matchAll(PIECE)) {
    // `Lee, Ann <ann@example.com>` is one entry.
    if (comma && !surname && !holdsAddress(text) && line.includes('<')) {
      surname = text;
      continue;
    }
    const isOneName = surname && (isOutlook || /^\s*[^\s<"][^<]*</.test(text));
    const words = text.trim().split(/\s+/);
    if (isOneName) entries.push(`${surname},${text}`);
    else if (words.every((word) => holdsAddress(word) && !/[<(]/.test(word))) entries.push(surname, ...words);
    else entries.push(surname, text);
    surname = '';
    if (entries.length > 2 * MAX_GRID_ROWS) throw tooManyRows();
  }
  return [...entries, surname].filter((entry) => entry.trim());
}

/** One column of everyone on these lines. */
export const readList = (lines: string[]): string[][] =>
  lines.flatMap((line) => (line.trim() ? entriesIn(line) : [''])).map((entry) => [nameIn(entry) || entry]);

/** Whether the lines are names one after another, so that a separator on them does not start a column. */
export function isList(lines: string[]): boolean {
  const filled = lines.filter((line) => /[^\s,;]/.test(line));
  // Tabs and bars stand only between columns.
  if (filled.some((line) => /[\t|]/.test(line))) return false;
  if (filled.length === 1) return !filled.flatMap(entriesIn).some(isHeading);
  // A title, a header or a total may stand on a line of its own.
  const sample = filled.slice(0, SAMPLE).filter((line) => /[@,;]/.test(line));
  const entries = sample.map(entriesIn);
  if (sample.length === 0 || !entries.flat().every(holdsAddress)) return false;
  // Two addresses on a line may be a person and their manager, unless the list goes on in the next line.
  return (
    entries.every(({ length }) => length === 1) || sample.slice(0, -1).every((line) => /[,;]\s*$/.test(line))
  );
}
