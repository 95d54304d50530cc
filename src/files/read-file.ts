import { decode } from './decode.js';
import { readText } from './read-text.js';
import { readWorkbook } from './read-workbook.js';
import { splitWholeRows } from './split-whole-rows.js';
import { hasText, MAX_BYTES, MAX_ROWS, type PeopleFile, tooManyRows, UnreadableFile } from './table.js';
import { toTable } from './to-table.js';
import { refuseBinary, refuseOtherText, startOf } from './wrong-kinds.js';

const MAX_COLUMNS = 500;
const ZIP = 'PK\x03\x04';
/** Some programs end a file with control characters, and joined files have a byte-order mark each. */
const UNSEEN = /[^\P{Cc}\s]|\ufeff/gu;

async function readBytes(source: Blob): Promise<Uint8Array> {
  if (source.size > MAX_BYTES)
    throw new UnreadableFile('The file is over 20 MB. Remove the columns that you do not need, or split it.');
  const buffer = await source.arrayBuffer().catch(() => {
    throw new UnreadableFile('The file could not be opened. It may have just been changed or moved.');
  });
  return new Uint8Array(buffer);
}

function readGrids(bytes: Uint8Array, codePage: string | undefined): PeopleFile {
  if (startOf(bytes).startsWith(ZIP)) return { grids: readWorkbook(bytes) };
  refuseBinary(bytes);
  const { text, encoding } = decode(bytes, codePage);
  refuseOtherText(text);
  return { grids: [readText(text.replace(UNSEEN, ''))], encoding };
}

/** Rejects with an `UnreadableFile` for anything that is not a list. `encoding` is for a file that is not Unicode. */
export async function readFile(source: Blob, encoding?: string): Promise<PeopleFile> {
  const file = readGrids(await readBytes(source), encoding);
  const grids = file.grids.filter(({ rows }) => rows.some(hasText)).map(splitWholeRows);
  if (grids.length === 0) throw new UnreadableFile('The list is empty.');
  const tables = grids.map((grid) => toTable(grid));
  if (tables.some(({ rows }) => rows.length > MAX_ROWS)) throw tooManyRows();
  if (tables.some(({ columns }) => columns.length > MAX_COLUMNS))
    throw new UnreadableFile(`The list has over ${MAX_COLUMNS} columns. Remove those that you do not need.`);
  return { ...file, grids };
}
