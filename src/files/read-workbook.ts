import { notAList } from './decode.js';
import { readNumberFormats } from './number-formats.js';
import { readSharedStrings, readSheet } from './read-sheet.js';
import { type Grid, UnreadableFile } from './table.js';
import { type Files, unpack } from './unpack.js';
import { isTrue, readXml } from './xml.js';

interface Relationship {
  id: string;
  /** The last word of its type, such as `worksheet`. */
  type: string;
  target: string;
  /** The file that the target names, where that is in the zip. */
  path: string;
}

function kindOfZip(paths: string[]): string {
  if (paths.includes('content.xml')) return 'an OpenDocument file, such as .ods';
  if (paths.some((path) => path.startsWith('word/'))) return 'a Word document';
  if (paths.some((path) => path.startsWith('xl/'))) return 'a binary workbook (.xlsb)';
  return 'a zip archive, and not an .xlsx workbook';
}

/** What the file at `path` refers to. */
function relationshipsOf(files: Files, path: string): Relationship[] {
  const found: Relationship[] = [];
  const base = `zip://zip/${path}`;
  readXml(files.get(path.replace(/[^/]*$/, '_rels/$&.rels')), {
    open: {
      Relationship(attribute) {
        const [id, type, target] = [
          attribute('Id'),
          attribute('Type').replace(/.*\//, ''),
          attribute('Target'),
        ];
        const address = target.replaceAll('\\', '/').toLowerCase();
        found.push({
          id,
          type,
          target,
          path: URL.canParse(address, base) ? new URL(address, base).pathname.slice(1) : '',
        });
      },
    },
  });
  return found;
}

function readSheets(files: Files): Grid[] {
  const main =
    relationshipsOf(files, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (!main.startsWith('xl/') || !files.has(main)) throw notAList(kindOfZip([...files.keys()]));
  const parts = relationshipsOf(files, main);
  const partOf = (type: string) =>
    files.get(parts.find((part) => part.type === type)?.path ?? '') ??
    files.get(`xl/${type.toLowerCase()}.xml`);

  const sheets: { name: string; isHidden: boolean; part: Relationship | undefined }[] = [];
  let startsIn1904 = false;
  readXml(files.get(main), {
    open: {
      workbookPr(attribute) {
        startsIn1904 ||= isTrue(attribute('date1904'));
      },
      sheet(attribute) {
        const part = parts.find(({ id }) => id === attribute('r:id'));
        sheets.push({ name: attribute('name'), isHidden: /hidden/i.test(attribute('state')), part });
      },
    },
  });

  const strings = readSharedStrings(partOf('sharedStrings'));
  const formats = readNumberFormats(partOf('styles'), startsIn1904);
  return sheets.flatMap(({ part, ...sheet }): Grid[] => {
    // A chart has a sheet of its own, and so may a macro.
    if (part?.type !== 'worksheet') return [];
    if (!files.has(part.path)) throw new Error(`The sheet ${sheet.name} is missing.`);
    const links = new Map(relationshipsOf(files, part.path).map(({ id, target }) => [id, target]));
    return [{ ...sheet, separator: ',', ...readSheet(files.get(part.path), { strings, formats, links }) }];
  });
}

/** fflate opens the zip, saxen reads its XML and numfmt shows its numbers. The files here say which element is what. */
export function readWorkbook(bytes: Uint8Array): Grid[] {
  try {
    return readSheets(unpack(bytes));
  } catch (error) {
    if (error instanceof UnreadableFile) throw error;
    throw new UnreadableFile(
      'This workbook is damaged or cut short. Open it in a spreadsheet program, and save it again.',
      { cause: error },
    );
  }
}
