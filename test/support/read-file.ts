import { findColumns } from '../../src/files/find-columns.js';
import { nameIn } from '../../src/files/names.js';
import { readPeople } from '../../src/files/read-people.js';
import { toTable } from '../../src/files/to-table.js';

export const cellsOf = ({ rows, columns }) =>
  rows.map(({ cells }) => columns.map((column) => cells[column] ?? ''));

/** A file as the page first shows it. `names` is undefined where the page asks for the column. */
export async function readFile(content, encoding) {
  const file = await readPeople(new Blob([content]), encoding);
  const tables = file.grids.map((grid) => toTable(grid));
  const { likely, sure } = findColumns(tables);
  const table = tables[sure?.table ?? 0];
  const names = sure && table.rows.map(({ cells }) => nameIn(cells[sure.column] ?? ''));
  return { ...file, tables, table, likely, column: sure?.column, names, cells: cellsOf(table) };
}
