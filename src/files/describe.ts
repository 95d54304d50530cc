import { formatNumber, plural } from '../client/format.js';
import type { PeopleList } from './choose.js';
import { headingOf } from './choose-column.js';
import { isHeading } from './headings.js';
import { GUEST_NAME } from './names.js';
import { quote } from './quote.js';
import { isFilled, LINE_BREAK, type Table } from './table.js';

const ROWS_TO_NAME = 5;
const LIST = new Intl.ListFormat('en-GB');

/** "2 rows and 1 hidden column". A count of 0 is not mentioned. */
const listCounts = (counts: [count: number, noun: string][]): string =>
  LIST.format(counts.flatMap(([count, noun]) => (count > 0 ? plural(count, noun) : [])));

function nameRows(numbers: number[]): string {
  const more = numbers.length - ROWS_TO_NAME;
  const named = numbers.slice(0, ROWS_TO_NAME).map(String);
  if (more > 0) named.push(`${formatNumber(more)} more`);
  return `${numbers.length === 1 ? 'row' : 'rows'} ${LIST.format(named)}`;
}

function groupBy<T>(items: T[], keyOf: (item: T, index: number) => string | undefined): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const [index, item] of items.entries()) {
    const key = keyOf(item, index);
    if (key === undefined) continue;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return [...groups];
}

function describeHeader({ header, headerRow }: Table): string {
  if (!header) return 'No row is the header.';
  const sentence = `Row ${headerRow} is the header: ${header.filter(isFilled).map(quote).join(', ')}.`;
  return header.some(isHeading) ? sentence : `${sentence} If that is a person, set the header row to 0.`;
}

/** Accounts for each row that is no person: a line for the header, and one for each reason to leave rows out. */
export function describeTable(table: Table): string[] {
  return [
    describeHeader(table),
    ...groupBy(table.leftOut, ({ reason }) => reason).map(([reason, rows]) => {
      const listed = rows.map(({ number, text }) => `row ${number}${text && ` ${quote(text)}`}`);
      return `Left out ${reason}: ${listed.join(', ')}.`;
    }),
  ];
}

/** What a report on this list will do. `people` is the number of different people in it. */
export function describePlan({ file, table, column, entries }: PeopleList, people: number): string {
  const { grid, rows, leftOut, hasEarlierResults } = table;
  const sheet = grid.name ? ` of the ${grid.isHidden ? 'hidden ' : ''}sheet ${quote(grid.name)}` : '';
  const otherSheets = file.grids.filter(({ name }) => name !== grid.name);
  const hiddenSheets = otherSheets.filter(({ isHidden }) => isHidden).length;
  const kept = listCounts([
    [rows.filter(({ isHidden }) => isHidden).length, 'hidden row'],
    [rows.filter(({ cells }) => cells.some((cell) => LINE_BREAK.test(cell))).length, 'multi-line row'],
    [entries.filter(({ name }) => name).length - people, 'repeated name'],
  ]);
  const omitted = listCounts([
    [leftOut.length, 'row'],
    [grid.hiddenColumns ?? 0, 'hidden column'],
    [otherSheets.length - hiddenSheets, 'other sheet'],
    [hiddenSheets, 'hidden sheet'],
  ]);
  return [
    `It will ask about ${formatNumber(people)} ${people === 1 ? 'person' : 'people'}, from the column ${quote(headingOf(table, column))}${sheet}.`,
    kept && `The report keeps ${kept}.`,
    omitted && `It leaves out ${omitted}.`,
    hasEarlierResults && "It replaces an earlier download's results.",
  ]
    .filter(Boolean)
    .join(' ');
}

/** The rows that will be `unknown`, by cause, and those whose names RSA is unlikely to know. */
export function describeWarnings({ table: { rows }, entries }: PeopleList): string[] {
  const numbers = rows.map(({ number }) => number);
  const warnings = groupBy(numbers, (_, index) => entries[index]?.cause).map(
    ([cause, found]) => `The result is unknown for ${nameRows(found)}: ${cause}.`,
  );
  const guests = numbers.filter((_, index) => GUEST_NAME.test(entries[index]?.name ?? ''));
  if (guests.length > 0) {
    warnings.push(
      `RSA may not know the Entra guest names (#EXT#) in ${nameRows(guests)}. Use the column “mail”, which has their own addresses.`,
    );
  }
  return warnings;
}

/** All that a user should see before a report starts, in lines. The page shows these parts in separate places. */
export const describeList = (list: PeopleList, people: number): string[] => [
  ...(list.file.encoding ? [`The file is not Unicode, and was read as ${list.file.encoding}.`] : []),
  ...describeTable(list.table),
  describePlan(list, people),
  ...describeWarnings(list),
];
