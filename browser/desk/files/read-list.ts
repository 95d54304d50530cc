import { isPersonHeading } from './headings';
import { holdsAddress, nameIn } from './names';
import { type Grid, isFilled } from './table';

const SAMPLE = 200;
/** The text between separators. A display name in quotes may hold them. */
const PIECE = /((?:"[^"]{0,200}"|[^,;\t])+)(,?)/g;

/** The entries on one line, such as a mail's "To" line. */
function entriesIn(line: string): string[] {
  const pieces = [...line.matchAll(PIECE)];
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
  const sample = lines.slice(0, SAMPLE);
  const entries = sample.map((line) => entriesIn(line).filter(isFilled));
  if (lines.length === 1) return !entries.flat().some(isPersonHeading);
  if (!entries.flat().every(holdsAddress)) return false;
  // Two addresses on each line may be a person and their manager.
  return (
    sample.some((line) => line.includes('<')) ||
    sample.slice(0, -1).every((line) => /[,;]\s*$/.test(line)) ||
    entries.filter(({ length }) => length === 1).length > entries.length * 0.8
  );
}
