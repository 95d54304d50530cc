import { isHeading } from './headings.js';
import { holdsAddress, mentionsAddress, nameIn } from './names.js';
import { MAX_GRID_ROWS, tooManyRows } from './table.js';

const SAMPLE = 200;
/** The text between separators, and whether a comma ends it. A display name in quotes may hold separators. */
const PIECE = /((?:"[^"]{0,200}"|[^,;]){1,1000})(,?)/g;
/** `Lee` or `van der Berg`, perhaps after the label of a mail's line. A username such as `jdoe` or `J123` is none. */
const SURNAME = /^\s*(\w+: )?(\p{Ll}+[ '’])*[\p{Lu}\p{Lo}][\p{L}\p{M}'’ -]*(\.|\))?$/u;
/** One given name, and perhaps initials or a note in brackets, before the address. */
const GIVEN_NAME = /^ +[^\s<"]+( \p{Lu}\.?)*( \([^()]*\))? *</u;

/** Whether a comma is the one in `Lee, Ann <ann@example.com>`, and not the one in `jdoe,Ann Lee <ann@example.com>`. */
function isOneName(before: string, after: string, isFromOutlook: boolean): boolean {
  if (before === '' || mentionsAddress(before)) return false;
  // Outlook puts semicolons between people, so a comma there is within a name.
  if (isFromOutlook) return true;
  if (!after.startsWith(' ') || !SURNAME.test(before)) return false;
  if (GIVEN_NAME.test(after)) return true;
  const surname = before.trim().split(' ').at(-1)?.toLowerCase() ?? '';
  return /<([^@]*)@/.exec(after)?.[1]?.toLowerCase().includes(surname) ?? false;
}

/** Addresses with only spaces between them are an entry each. */
function splitAtSpaces(text: string): string[] {
  const words = text.trim().split(/\s+/);
  return words.every((word) => holdsAddress(word) && !/[<(]/.test(word)) ? words : [text];
}

/** The entries on one line, such as a mail's "To" line. */
function entriesIn(line: string): string[] {
  const isFromOutlook = />\s*;\s*\S/.test(line);
  const entries: string[] = [];
  /** The piece before this one, if a comma ended it. */
  let before = '';
  for (const [, text = '', comma] of line.replace(/> (?=\S)/g, '>;').matchAll(PIECE)) {
    const isJoined = isOneName(before, text, isFromOutlook);
    if (isJoined) entries[entries.length - 1] = `${before},${text}`;
    else entries.push(...splitAtSpaces(text));
    before = comma && !isJoined ? text : '';
    if (entries.length > 2 * MAX_GRID_ROWS) throw tooManyRows();
  }
  return entries.filter((entry) => entry.trim());
}

/** The bare name, unless that would lose another address. */
function toCell(entry: string): string {
  const name = nameIn(entry);
  return name && !mentionsAddress(entry.replaceAll(name, '')) ? name : entry;
}

/** One column of everyone on these lines. A line with no one on it stays as an empty row. */
export const readList = (lines: string[]): string[][] =>
  lines.flatMap((line) => {
    const entries = entriesIn(line);
    return entries.length > 0 ? entries.map((entry) => [toCell(entry)]) : [[]];
  });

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
