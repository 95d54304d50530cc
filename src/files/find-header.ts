import { isHeading } from './headings.js';
import { holdsUsername, mentionsAddress } from './names.js';
import { isFilled, type Row, textOf } from './table.js';

const SAMPLE = 1000;
/** A title such as "Exported by | Ann" has fewer cells than this share of the usual number. */
const ABOUT_AS_MANY = 0.75;

const countFilled = ({ cells }: Row): number => cells.filter(isFilled).length;

/** The row above the first address or username. */
function inOneColumn(rows: Row[]): Row | undefined {
  const isPerson = (text: string) => mentionsAddress(text) || (holdsUsername(text) && !isHeading(text));
  return rows[rows.findIndex((row) => isPerson(textOf(row))) - 1];
}

/** The first row with about as many cells as the rest, if it has a heading or stands above the addresses. */
function inColumns(rows: Row[]): Row | undefined {
  const counts = rows.map(countFilled);
  const usual = counts.toSorted((a, b) => a - b)[counts.length >> 1] ?? 0;
  const index = counts.findIndex((count) => count >= usual * ABOUT_AS_MANY);
  const first = rows[index];
  if (!first || first.cells.some(mentionsAddress)) return undefined;

  // A word that comes again in its column, such as "User" for a role, is a value there.
  const below = rows.slice(index + 1).filter((row) => textOf(row) !== textOf(first));
  const hasHeading = first.cells.some(
    (cell, column) => isHeading(cell) && !below.some(({ cells }) => cells[column] === cell),
  );
  const hasAddresses = (column: number) =>
    below.filter(({ cells }) => mentionsAddress(cells[column])).length > 1;
  const isAboveAddresses =
    !rows.slice(0, index).some(({ cells }) => cells.some(mentionsAddress)) &&
    first.cells.some((cell, column) => isFilled(cell) && hasAddresses(column));
  return hasHeading || isAboveAddresses ? first : undefined;
}

/** A guess at the number of the header's row, or 0 for none. */
export function findHeader(all: Row[]): number {
  const rows = all.slice(0, SAMPLE);
  const header = rows.every((row) => countFilled(row) === 1) ? inOneColumn(rows) : inColumns(rows);
  return header?.number ?? 0;
}
