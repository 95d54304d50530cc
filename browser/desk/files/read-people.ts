import { decode, isZip } from './decode';
import { findColumns } from './find-columns';
import { holdsAddress } from './names';
import { readText } from './read-text';
import { readWorkbook } from './read-workbook';
import {
  type Grid,
  isFilled,
  MAX_BYTES,
  MAX_ROWS,
  type PeopleFile,
  type Table,
  UnreadableFile,
} from './table';
import { toTable } from './to-table';

async function readGrids(file: Blob): Promise<Grid[]> {
  if (file.size > MAX_BYTES)
    throw new UnreadableFile('The file is over 20 MB. Remove the columns that you do not need, or split it.');
  const buffer = await file.arrayBuffer().catch(() => {
    throw new UnreadableFile('The file could not be opened. If it has just been changed, choose it again.');
  });
  const bytes = new Uint8Array(buffer);
  return isZip(bytes) ? readWorkbook(bytes) : [readText(decode(bytes))];
}

/** Columns of addresses with no heading may be one list that was wrapped, so that is offered as well. */
function asOneList(table: Table): Table[] {
  const width = table.rows[0]?.length ?? 0;
  if (width < 2 || table.header?.every(isFilled)) return [];
  const cells = table.rows.flat().filter(isFilled);
  if (cells.length > MAX_ROWS || !cells.every(holdsAddress)) return [];
  return [toTable({ name: 'All columns as one list', separator: ',', rows: cells.map((cell) => [cell]) })];
}

/** Rejects with an `UnreadableFile` for anything that is not a list of people. */
export async function readPeople(file: Blob): Promise<PeopleFile> {
  const grids = (await readGrids(file)).filter(({ rows }) => rows.length > 0);
  if (grids.length === 0) throw new UnreadableFile('The list is empty.');
  const tables = grids
    .map(toTable)
    .filter(({ rows }) => rows[0]?.length)
    .flatMap((table) => [table, ...asOneList(table)]);
  if (tables.length === 0) throw new UnreadableFile('The list has a header, but no rows of people under it.');
  const likely = tables.flatMap((table, index) =>
    findColumns(table).map((column) => ({ table: index, column })),
  );
  return { tables, likely };
}
