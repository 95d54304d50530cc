import { strFromU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { notAList } from './decode';
import { addMailLinks, placeOf, sheetPaths } from './mail-links';
import { type Grid, isFilled, UnreadableFile } from './table';
import { unpack } from './unpack';

/** The library fills the whole rectangle from A1 to the furthest values. */
const MAX_CELLS = 30_000_000;

function kindOfZip(paths: string[]): string {
  if (paths.includes('content.xml')) return 'an OpenDocument file, such as .ods';
  if (paths.some((path) => path.startsWith('word/'))) return 'a Word document';
  if (paths.some((path) => path.startsWith('xl/'))) return 'a binary workbook (.xlsb)';
  return 'a zip archive, and not an .xlsx workbook';
}

function checkExtent(sheet: string): void {
  let [rows, columns] = [0, 0];
  for (const [, reference = ''] of sheet.matchAll(/\br="([A-Z]{1,3}\d+)"[^<>/]{0,200}>/g)) {
    const [row, column] = placeOf(reference);
    rows = Math.max(rows, row + 1);
    columns = Math.max(columns, column + 1);
    if (rows * columns > MAX_CELLS) {
      throw new UnreadableFile(
        `A sheet is too large: it has values as far out as row ${rows} and column ${columns}. Copy the column of people into a new workbook.`,
      );
    }
  }
}

function toText(value: unknown): string {
  if (value instanceof Date)
    return (
      value
        .toJSON()
        ?.replace(/(T00:00:00)?\.\d+Z$/, '')
        .replace('T', ' ') ?? ''
    );
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return String(value ?? '');
}

/** Whole numbers keep every digit, and others the 15 that a spreadsheet shows. */
const parseNumber = (text: string): string =>
  /^-?\d+$/.test(text) ? text : String(Number(Number(text).toPrecision(15)));

async function readSheets(bytes: Uint8Array): Promise<Grid[]> {
  const files = unpack(bytes);
  if (!files['xl/workbook.xml']) throw notAList(kindOfZip(Object.keys(files)));
  const paths = sheetPaths(files);
  for (const path of paths) checkExtent(strFromU8(files[path] ?? new Uint8Array()));
  // The library takes only a zip, and this one has nothing left to unpack.
  const checked = zipSync(files, { level: 0 }).buffer as ArrayBuffer;
  const sheets = await readXlsxFile(checked, { trim: false, parseNumber });
  return sheets.map(({ sheet, data }, index) => {
    const rows = data.map((row) => row.map(toText));
    addMailLinks(rows, files, paths[index] ?? '');
    return { name: sheet, separator: ',', rows: rows.filter((row) => row.some(isFilled)) };
  });
}

export async function readWorkbook(bytes: Uint8Array): Promise<Grid[]> {
  try {
    return await readSheets(bytes);
  } catch (error) {
    if (error instanceof UnreadableFile) throw error;
    throw new UnreadableFile(
      `This workbook is damaged or cut short (${(error as Error).message}). Open it in a spreadsheet program, and save it again.`,
    );
  }
}
