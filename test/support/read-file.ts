import { readPeople } from '../../src/files/read-people.js';

const cellsOf = ({ rows, columns }) => rows.map(({ cells }) => columns.map((column) => cells[column] ?? ''));

/** What the reader makes of a file. `names` is undefined where it asks, and has '' for a row with no name. */
export async function readFile(content, choices) {
  const outcome = await readPeople(new Blob([content]), choices);
  const table = outcome.list?.table ?? outcome.table;
  const names = outcome.list?.entries.map(({ name = '' }) => name);
  return { ...outcome, table, names, cells: table && cellsOf(table) };
}
