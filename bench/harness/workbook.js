import { strToU8, zipSync } from 'fflate';

const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MAIN = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="${OFFICE}"`;

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

const lettersOf = (column) =>
  (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function relationships(list) {
  const tags = list.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index}" Type="${OFFICE}/${type}" Target="${escaped(target)}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${tags.join('')}</Relationships>`;
}

/**
 * An xlsx file with these sheets, each a list of rows. A cell is a text, a number, null, or one of
 * `{ rich: [texts] }`, `{ formula, text }` and `{ link, text }`. `more` adds files to the zip, or replaces them.
 */
export function workbook(sheets, more = {}) {
  const strings = [];
  const files = {};
  const names = Object.keys(sheets);

  for (const [index, name] of names.entries()) {
    const links = [];
    function toCell(cell, at) {
      if (cell === null) return '';
      if (typeof cell === 'number') return `<c r="${at}"><v>${cell}</v></c>`;
      if (cell.formula)
        return `<c r="${at}" t="str"><f>${escaped(cell.formula)}</f><v>${escaped(cell.text)}</v></c>`;
      if (typeof cell.link === 'string') links.push({ at, target: cell.link });
      const runs = cell.rich?.map((text) => `<r><rPr><b/></rPr><t>${escaped(text)}</t></r>`).join('');
      return `<c r="${at}" t="s"><v>${strings.push(runs ?? `<t>${escaped(cell.text ?? cell)}</t>`) - 1}</v></c>`;
    }
    const rows = sheets[name].map((cells, row) => {
      const tags = cells.map((cell, column) => toCell(cell, lettersOf(column) + (row + 1)));
      return `<row r="${row + 1}">${tags.join('')}</row>`;
    });
    const linkTags = links.map(({ at }, id) => `<hyperlink ref="${at}" r:id="rId${id}"/>`).join('');
    files[`xl/worksheets/sheet${index}.xml`] =
      `<worksheet ${MAIN}><sheetData>${rows.join('')}</sheetData>${linkTags && `<hyperlinks>${linkTags}</hyperlinks>`}</worksheet>`;
    files[`xl/worksheets/_rels/sheet${index}.xml.rels`] = relationships(
      links.map(({ target }) => ['hyperlink', target]),
    );
  }

  const sheetTags = names.map(
    (name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index}"/>`,
  );
  Object.assign(files, {
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN}><sheets>${sheetTags.join('')}</sheets></workbook>`,
    'xl/sharedStrings.xml': `<sst ${MAIN}>${strings.map((text) => `<si>${text}</si>`).join('')}</sst>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...names.map((_, index) => ['worksheet', `worksheets/sheet${index}.xml`]),
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
  });
  return zip({ ...files, ...more });
}

export const zip = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))),
  );

/** Changes the unpacked size that a zip gives for this file. */
export function withStatedSize(archive, path, size) {
  const changed = Buffer.from(archive);
  // Its entry in the list at the end, where the size stands 22 bytes before the name.
  changed.writeUInt32LE(size, changed.lastIndexOf(path) - 22);
  return changed;
}
