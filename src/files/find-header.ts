import { fitsHeading, isAddressHeading, isHeading, isNameHeading } from './headings.js';
import { holdsUsername, isFormula, mentionsAddress } from './names.js';
import { hasText, isFilled, type Row, textOf } from './table.js';

const SAMPLE = 1000;
/** How far down the header is looked for. */
const TOP_ROWS = 30;
/** A title has fewer cells than this share of the usual number. */
const ABOUT_AS_MANY = 0.75;

const countFilled = ({ cells }: Row): number => cells.filter(isFilled).length;

const hasAddress = ({ cells }: Row): boolean => cells.some(mentionsAddress);

/** A label and its value, as in "Exported by: | Ann". In a header, all cells or none end in a colon. */
function isLabelled({ cells }: Row): boolean {
  const [label, value] = cells.filter(isFilled).map((cell) => cell.trimEnd().endsWith(':'));
  return label === true && !value;
}

/** A word that comes again in its column, such as "User" for a role, is a value there. */
function countHeadings(row: Row, rows: Row[]): number {
  const below = rows.filter((other) => other.number > row.number && textOf(other) !== textOf(row));
  return row.cells.filter(
    (cell, column) => isHeading(cell) && !below.some(({ cells }) => cells[column] === cell),
  ).length;
}

/** It has a heading such as "Email", and most of the other rows stand under it with a name of their own. */
function standsAboveNames(row: Row, rows: Row[]): boolean {
  const below = rows.filter(({ number }) => number > row.number);
  const others = rows.filter((other) => other !== row && countFilled(other) > 1);
  return row.cells.some((heading, column) => {
    if (!isNameHeading(heading)) return false;
    const names = below.map(({ cells }) => cells[column]).filter((cell) => fitsHeading(cell, heading));
    return new Set(names).size > others.length / 2;
  });
}

/** A usual heading above the first address or username, or else the row right above it. */
function inOneColumn(rows: Row[]): Row | undefined {
  // A title of one word looks like a username, so it does not count as the first where "Email" follows.
  const aboveAddresses = rows[rows.findIndex(hasAddress) - 1];
  if (aboveAddresses && isAddressHeading(textOf(aboveAddresses))) return aboveAddresses;

  const isPerson = (text: string) =>
    mentionsAddress(text) || isFormula(text) || (holdsUsername(text) && !isHeading(text));
  const first = rows.findIndex((row) => isPerson(textOf(row)));
  const above = rows.slice(0, first < 0 ? TOP_ROWS : first);
  const headings = above.filter((row) => isHeading(textOf(row)));
  return headings.find((row) => isNameHeading(textOf(row))) ?? headings.at(-1) ?? rows[first - 1];
}

function inColumns(rows: Row[]): Row | undefined {
  const usual = rows.map(countFilled).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
  const isWide = (row: Row) => countFilled(row) >= usual * ABOUT_AS_MANY;
  const top = rows.slice(0, TOP_ROWS).filter((row) => !isLabelled(row));
  const firstAddress = top.findIndex((row) => isWide(row) && hasAddress(row));
  const candidates = (firstAddress < 0 ? top : top.slice(0, firstAddress)).filter((row) => !hasAddress(row));

  // A title may be as wide as the table. But the rows above the header are left out, so passing one over takes evidence.
  const [evident] = candidates
    .map((row) => ({ row, headings: countHeadings(row, rows) }))
    .filter(
      ({ row, headings }) =>
        (headings > 1 && row.cells.some(isNameHeading)) || (headings > 0 && standsAboveNames(row, rows)),
    )
    .sort((a, b) => b.headings - a.headings);
  if (evident) return evident.row;

  const first = candidates.find(isWide);
  if (!first || countHeadings(first, rows) > 0) return first;
  // Its headings may be in a language that we do not know.
  const hasAddresses = (column: number) =>
    rows.filter(({ cells }) => mentionsAddress(cells[column])).length > 1;
  return first.cells.some((cell, column) => isFilled(cell) && hasAddresses(column)) ? first : undefined;
}

/** A guess at the number of the header's row, or 0 for none. */
export function findHeader(all: Row[]): number {
  const rows = all.slice(0, SAMPLE).filter(hasText);
  const header = rows.every((row) => countFilled(row) === 1) ? inOneColumn(rows) : inColumns(rows);
  return header?.number ?? 0;
}
