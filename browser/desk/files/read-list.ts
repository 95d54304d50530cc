import { isPersonHeading } from './headings';
import { holdsAddress, nameIn } from './names';
import { type Grid, isFilled, MAX_ROWS, tooManyRows } from './table';

const SAMPLE = 200;
/** The text between separators. A display name in quotes may hold them. */
const PIECE = /((?:"[^"]{0,200}"|[^,;\t]){1,1000})(,?)/g;

/** The entries on one line, such as a mail's "To" line. */
function entriesIn(line: string): string[] {
  const pieces: string[][] = [];
  for (const piece of line.replaceAll('> ', '>;').matchAll(PIECE)) {
    if (pieces.push(piece) > MAX_ROWS * 3) throw tooManyRows();
  }
  return pieces.flatMap(([, text = '', comma], index) => {
    // `Lee, Ann <ann@example.com>` is one entry.
    const next = pieces[index + 1]?.[1] ?? '';
    if (comma && !holdsAddress(text) && /^\s*[^\s<"][^<]*</.test(next)) return [];
    const words = text.trim().split(/\s+/);
    return words.every((word) => holdsAddress(word) && !/[<(]/.test(word)) ? words : [text];
  });
}

/** One column of everyone on these lines. */
export function readList(lines: string[]): Grid {
  const names = lines.flatMap(entriesIn).map(nameIn).filter(isFilled);
  return { separator: ',', rows: names.map((name) => [name]) };
}

/** Whether the lines are names one after another, so that a separator on them does not start a column. */
export function isList(lines: string[]): boolean {
  const top = lines.slice(0, SAMPLE);
  // A title, a header or a total may stand on a line of its own.
  const sample = top.filter((line) => /[@,;\t]/.test(line));
  const entries = sample.map((line) => entriesIn(line).filter(isFilled));
  const all = entries.flat();
  if (lines.length === 1 && !lines[0]?.includes('\t')) return !all.some(isPersonHeading);
  if (!all.every(holdsAddress) || (sample.length < top.length && all.length === sample.length)) return false;
  // Two addresses on each line may be a person and their manager.
  return (
    sample.some((line) => line.includes('<')) ||
    sample.slice(0, -1).every((line) => /[,;]\s*$/.test(line)) ||
    entries.filter(({ length }) => length === 1).length > entries.length * 0.8
  );
}
