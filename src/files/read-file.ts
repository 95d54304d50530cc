import { decode, isZip } from './decode.js';
import { readText } from './read-text.js';
import { readWorkbook } from './read-workbook.js';
import { MAX_BYTES, MAX_ROWS, type PeopleFile, tooManyRows, UnreadableFile } from './table.js';
import { toTable } from './to-table.js';

const MAX_COLUMNS = 500;

async function readGrids(file: Blob, chosenEncoding: string | undefined): Promise<PeopleFile> {
  if (file.size > MAX_BYTES)
    throw new UnreadableFile('The file is over 20 MB. Remove the columns that you do not need, or split it.');
  const buffer = await file.arrayBuffer().catch(() => {
    throw new UnreadableFile('The file could not be opened. It may have just been changed or moved.');
  });
  const bytes = new Uint8Array(buffer);
  if (isZip(bytes)) return { grids: readWorkbook(bytes) };
  const { text, encoding } = decode(bytes, chosenEncoding);
  return { grids: readText(text), encoding };
}

/** Rejects with an `UnreadableFile` for anything that is not a list. `encoding` is for a file that is not Unicode. */
export async function readFile(file: Blob, encoding?: string): Promise<PeopleFile> {
  const read = await readGrids(file, encoding);
  const grids = read.grids.filter(({ rows }) => rows.length > 0);
  if (grids.length === 0) throw new UnreadableFile('The list is empty.');
  const tables = grids.map((grid) => toTable(grid));
  if (tables.every(({ rows }) => rows.length === 0))
    throw new UnreadableFile('The list has a header, but no rows of people under it.');
  if (tables.some(({ rows }) => rows.length > MAX_ROWS)) throw tooManyRows();
  if (tables.some(({ columns }) => columns.length > MAX_COLUMNS))
    throw new UnreadableFile(`The list has over ${MAX_COLUMNS} columns. Remove those that you do not need.`);
  return { ...read, grids };
}
