import { formatNumber, plural } from '../../../src/client/format';
import { nameIn } from '../../../src/files/names';
import type { Table } from '../../../src/files/table';
import { formatList } from '../../../src/people/finding';
import { type Person, toPeople } from './person';

/** The person of each row. */
export const peopleIn = ({ rows }: Table, column: number): Person[] =>
  toPeople(rows.map(({ cells }) => nameIn(cells[column] ?? '')));

export const headingOf = ({ header, columns }: Table, column: number): string =>
  header?.[column]?.trim().slice(0, 80) || String(columns.indexOf(column) + 1);

/** What "Start" will do: how many people it asks about, where they are from, and what was left out or is hidden. */
export function describePlan(tables: Table[], table: Table, column: number): string {
  const { grid, rows, leftOut, hasEarlierResults } = table;
  const named = peopleIn(table, column).filter(({ isSettled }) => !isSettled);
  const people = new Set(named).size;
  const sheet = grid.name ? ` of the ${grid.isHidden ? 'hidden ' : ''}sheet “${grid.name}”` : '';
  const others = tables.filter((other) => other !== table);
  const hiddenSheets = others.filter((other) => other.grid.isHidden).length;

  const counted = (counts: [count: number, noun: string, rest?: string][]): string =>
    formatList(counts.flatMap(([count, noun, rest = '']) => (count > 0 ? plural(count, noun) + rest : [])));
  const kept = counted([
    [rows.filter(({ isHidden }) => isHidden).length, 'hidden row'],
    [rows.length - named.length, 'row', ' with no single address or username'],
    [named.length - people, 'repeated name'],
  ]);
  const omitted = counted([
    [leftOut.length, 'row'],
    [grid.hiddenColumns ?? 0, 'hidden column'],
    [grid.name ? others.length - hiddenSheets : 0, 'other sheet'],
    [hiddenSheets, 'hidden sheet'],
  ]);
  return [
    `It will ask about ${formatNumber(people)} ${people === 1 ? 'person' : 'people'}, from the column “${headingOf(table, column)}”${sheet}.`,
    kept && `The report keeps ${kept}.`,
    omitted && `It leaves out ${omitted}.`,
    hasEarlierResults && "It replaces an earlier download's results.",
  ]
    .filter(Boolean)
    .join(' ');
}
