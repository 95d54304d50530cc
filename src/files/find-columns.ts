import { isAboutSomeoneElse, isUsernameHeading } from './headings.js';
import { holdsAddress, holdsUsername, mentionsAddress } from './names.js';
import type { Place, Table } from './table.js';

const SAMPLE = 1000;

/** The columns that could hold a table's people: its only one, or those with addresses or a username's heading. */
function likelyColumns({ header, rows, columns }: Table): number[] {
  if (columns.length === 1) return columns;
  return columns.filter(
    (column) =>
      isUsernameHeading(header?.[column]) || rows.some(({ cells }) => mentionsAddress(cells[column])),
  );
}

/** It may be someone else's column: its heading says so, its names repeat, or rows lack one while another could name them. */
function isDoubtful({ header, rows, columns }: Table, column: number): boolean {
  if (columns.length === 1) return false;
  const heading = header?.[column];
  const cellsIn = (index: number) => rows.slice(0, SAMPLE).map(({ cells }) => cells[index]);
  const cells = cellsIn(column);
  const names = cells.filter(
    (cell) => holdsAddress(cell) || (isUsernameHeading(heading) && holdsUsername(cell)),
  );
  if (isAboutSomeoneElse(heading) || new Set(names).size <= names.length / 2) return true;
  if (!header) return names.length < cells.length;
  return names.length <= cells.length / 2 && columns.some((other) => cellsIn(other).every(holdsUsername));
}

export interface Suggestion {
  /** The columns of visible sheets that could hold the people. */
  likely: Place[];
  /** Set when there is only one choice. Otherwise the page asks. */
  sure?: Place;
}

export function findColumns(tables: Table[]): Suggestion {
  const visible = tables.filter(({ grid }) => !grid.isHidden);
  const likely = visible.flatMap((table) =>
    likelyColumns(table).map((column) => ({ table: tables.indexOf(table), column })),
  );
  const [table] = visible;
  const [place] = likely;
  const isSure =
    visible.length === 1 && likely.length === 1 && table && place && !isDoubtful(table, place.column);
  return { likely, sure: isSure ? place : undefined };
}
