import { readNumberFormats } from './number-formats.js';
import { readSheet } from './read-sheet.js';
import { relationshipsOf } from './relationships.js';
import { readSharedStrings } from './rich-text.js';
import { type Grid, UnreadableFile } from './table.js';
import { notAWorkbook } from './wrong-kinds.js';
import { isTrue, readXml } from './xml.js';
import { openZip, type Zip } from './zip.js';

/** The workbook's main part, which lists its sheets. */
function readMainPart(xml: Uint8Array | undefined) {
  const sheets: { name: string; isHidden: boolean; id: string }[] = [];
  let startsIn1904 = false;
  let awaitsCalculation = false;
  readXml(xml, {
    open: {
      workbookPr(attribute) {
        startsIn1904 ||= isTrue(attribute('date1904'));
      },
      calcPr(attribute) {
        awaitsCalculation = isTrue(attribute('fullCalcOnLoad'));
      },
      sheet(attribute) {
        const isHidden = /hidden/i.test(attribute('state'));
        sheets.push({ name: attribute('name'), isHidden, id: attribute('r:id') });
      },
    },
  });
  return { sheets, startsIn1904, awaitsCalculation };
}

function readSheets(zip: Zip): Grid[] {
  const main =
    relationshipsOf(zip, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const { sheets, startsIn1904, awaitsCalculation } = readMainPart(
    main.endsWith('.bin') ? undefined : zip.read(main),
  );
  if (sheets.length === 0) throw notAWorkbook(zip.paths);

  const parts = relationshipsOf(zip, main);
  const readPart = (type: string) =>
    zip.read(parts.find((part) => part.type === type)?.path ?? `xl/${type.toLowerCase()}.xml`);
  const strings = readSharedStrings(readPart('sharedStrings'));
  const formats = readNumberFormats(readPart('styles'), startsIn1904);

  return sheets.flatMap(({ id, ...sheet }): Grid[] => {
    const part = parts.find((each) => each.id === id);
    // A chart has a sheet of its own, and so may a macro. The sheet of a macro may have no part at all.
    if (id === '' || (part && part.type !== 'worksheet')) return [];
    if (!part?.path) throw new Error(`The sheet ${sheet.name} is missing.`);
    const links = new Map(relationshipsOf(zip, part.path).map((link) => [link.id, link.target]));
    const context = { strings, formats, links, awaitsCalculation };
    return [{ ...sheet, separator: ',', ...readSheet(zip.read(part.path), context) }];
  });
}

/** fflate opens the zip, saxen reads its XML and numfmt shows its numbers. The files here say which element is what. */
export function readWorkbook(bytes: Uint8Array): Grid[] {
  try {
    return readSheets(openZip(bytes));
  } catch (error) {
    if (error instanceof UnreadableFile) throw error;
    throw new UnreadableFile(
      'This workbook is damaged or cut short. Open it in a spreadsheet program, and save it again.',
      { cause: error },
    );
  }
}
