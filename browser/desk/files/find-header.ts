import { hasHeadingWord, isPersonHeading, isUsernameHeading } from './headings';
import { holdsAddress, holdsUsername } from './names';
import { isFilled } from './table';

/** How far down a header may be. */
const TOP = 30;
const SAMPLE = 1000;

/** The people's rows begin at `start`. What is above them, other than the header, is a title. */
export interface Layout {
  start: number;
  header?: string[];
}

const countFilled = (row: string[] = []): number => row.filter(isFilled).length;

function mostCommon(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** As in `Exported by: | ann`. */
const isLabelled = (row: string[]): boolean =>
  row.filter((cell) => cell.trim().endsWith(':')).length === 1 && row.length > 1;

const headerAt = (rows: string[][], index: number): Layout => ({ start: index + 1, header: rows[index] });

/** With one column, only the words tell a header or a title from a person. */
function inOneColumn(rows: string[][]): Layout {
  const cells = rows.map((row) => row.filter(isFilled).join(' '));
  const isPerson = (cell: string) => !hasHeadingWord(cell) && holdsUsername(cell);
  const first = cells.findIndex((cell) => holdsAddress(cell) || isPerson(cell));
  const above = cells.slice(0, Math.min(TOP, first < 0 ? 1 : first));
  const named = above.findIndex(isPersonHeading);
  if (named >= 0) return headerAt(rows, named);
  // A title of one word looks like a username.
  if (/^\p{Lu}\p{Ll}/u.test(cells[0] ?? '') && isPersonHeading(cells[1]) && isUsernameHeading(cells[1]))
    return headerAt(rows, 1);

  // One capitalised word above nothing but addresses is a header in a language that we do not know.
  const below = cells.slice(first + 1);
  const isWord = /^\P{Ll}[\p{L}-]*$/u.test(cells[first] ?? '');
  if (isWord && below.length > 0 && below.filter(holdsAddress).length >= below.length * 0.7)
    return headerAt(rows, first);
  const last = above.at(-1);
  if (last === undefined || first < 0) return { start: 0 };
  // `test_user` has a heading's word in it, and is a person.
  if (above.length === 1 && holdsUsername(last) && !below.some(holdsAddress) && /^\P{Lu}*$/u.test(last))
    return { start: 0 };
  return hasHeadingWord(last) ? headerAt(rows, above.length - 1) : { start: above.length };
}

export function findHeader(all: string[][]): Layout {
  const rows = all.slice(0, SAMPLE);
  const top = rows.slice(0, TOP);
  const usual = mostCommon(rows.map(countFilled).reverse()) ?? 1;
  const column = mostCommon(
    rows.flatMap((row) => row.flatMap((cell, index) => (holdsAddress(cell) ? index : []))),
  );
  const first = column === undefined ? -1 : rows.findIndex((row) => holdsAddress(row[column]));
  const above = first < 0 ? top : top.slice(0, first);
  if (usual === 1 && above.every((row) => countFilled(row) === 1) && first !== 0) return inOneColumn(rows);

  const isWide = (row: string[]) => countFilled(row) >= Math.max(Math.min(usual, 2), usual * 0.6);
  const couldBe = (row: string[]) => isWide(row) && !row.some(holdsAddress) && !isLabelled(row);
  // A title may hold an address, as in "Exported by", so a plain heading counts even below one.
  const isPerson = (row: string[]) => row.some(holdsAddress) && countFilled(row) >= usual && !isLabelled(row);
  const firstPerson = top.findIndex(isPerson);
  const named = top
    .slice(0, firstPerson < 0 ? TOP : firstPerson)
    .findIndex(
      (row) =>
        couldBe(row) && (column === undefined ? row.some(isPersonHeading) : isPersonHeading(row[column])),
    );
  const widest = Math.max(...above.map(countFilled));
  if (named >= 0 && (column !== undefined || countFilled(rows[named]) >= Math.min(usual, widest)))
    return headerAt(rows, named);

  // Above the first address there may also be people who have none.
  const header = above.findIndex(
    (row) =>
      countFilled(row) >= Math.min(Math.max(usual, 2), widest) &&
      isWide(row) &&
      (column === undefined ? row.some(hasHeadingWord) : isFilled(row[column])),
  );
  if (header >= 0) return headerAt(rows, header);
  const start = top.findIndex((row) => countFilled(row) > 1 || row.some(holdsAddress));
  return { start: Math.max(0, start) };
}
