import { strFromU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { workbook, zip } from '../../bench/harness/workbook.js';
import { describePlan, describeTable } from '../../src/files/describe.js';
import { readFile } from '../support/read-file.js';

const STAFF = [
  ['Email', 'Salary', 'Team'],
  ['ann@example.com', 50_000, 'IT'],
  ['bo@example.com', 60_000, 'HR'],
];
const NAMES = ['ann@example.com', 'bo@example.com'];

/** The workbook with `change` made to the text of each of its files, and `rename` to their paths. */
function edited(sheets, change, rename = (path) => path) {
  const files = Object.entries(unzipSync(workbook(sheets)));
  return zipSync(
    Object.fromEntries(files.map(([path, bytes]) => [rename(path), Buffer.from(change(strFromU8(bytes)))])),
  );
}

const styles = (format) =>
  typeof format === 'number'
    ? `<styleSheet><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="${format}"/></cellXfs></styleSheet>`
    : `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${format}"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs><dxfs><numFmt numFmtId="164" formatCode="0%"/></dxfs></styleSheet>`;

async function shown(cell, format = 0, properties = '') {
  const files = Object.entries(unzipSync(workbook({ Staff: [['ann@example.com', 0]] })));
  const texts = files.map(([path, bytes]) => [
    path,
    strFromU8(bytes).replace('<c r="B1"><v>0</v></c>', cell).replace('<sheets>', `${properties}<sheets>`),
  ]);
  return (await readFile(zip({ ...Object.fromEntries(texts), 'xl/styles.xml': styles(format) }))).cells[0][1];
}
const number = (value) => `<c r="B1" s="1"><v>${value}</v></c>`;

test.each([
  [46_083.416_666_666_6, 'yyyy-mm-dd hh:mm:ss', '2026-03-02 10:00:00'],
  [46_083, 14, '2026-03-02'],
  [1 / 3, 'hh:mm', '08:00'],
  [37.5 / 24, '[h]:mm', '37:30'],
  [0.8, 9, '80%'],
  [123, '000000', '000123'],
  [123_456_789_012_345, 0, '123456789012345'],
  ['0.30000000000000004', 'General', '0.3'],
  [5, '0 [[', '5'],
])('the number %s in the format %s is %s', async (value, format, text) => {
  expect(await shown(number(value), format)).toBe(text);
});

test.each(['1', 'true'])(
  'with date1904="%s", dates are four years on and durations are not',
  async (flag) => {
    const properties = `<workbookPr date1904="${flag}"/>`;
    expect(await shown(number(44_621), 14, properties)).toBe('2026-03-02');
    expect(await shown(number(37.5 / 24), '[h]:mm', properties)).toBe('37:30');
  },
);

test.each([
  ['<c r="B1" t="e"><v>#N/A</v></c>', '#N/A'],
  ['<c r="B1" t="b"><v>1</v></c>', 'TRUE'],
  ['<c t="inlineStr"><is><r><t>R&amp;</t></r><r><t>D_x000a_x</t></r></is></c>', 'R&D\nx'],
  ['<c t="inlineStr"><is><t>山田</t><rPh><t>ヤマダ</t></rPh></is></c>', '山田'],
  ['<c r="B1" t="s"/><c r="C1"><v>7</v></c>', '7'],
])('the cell %s is %j', async (cell, text) => {
  expect(await shown(cell)).toBe(text);
});

test.each([
  ['no places on its rows and cells', (xml) => xml.replace(/(<row|<c) r="\w+"/g, '$1')],
  [
    'other prefixes',
    (xml) => xml.replace(/<(\/?)(sheet|row|c|v|si|t)\b/g, '<$1x:$2').replaceAll(' r:id', ' rel:id'),
  ],
  ['paths from the root', (xml) => xml.replace('Target="worksheets', 'Target="/xl/worksheets')],
  ['backslashes and capitals in its paths', (xml) => xml, (path) => path.replaceAll('/', '\\').toUpperCase()],
  [
    'its parts outside xl/',
    (xml) => xml.replace('Target="xl/', 'Target="My%20book/'),
    (path) => path.replace('xl/', 'My book/'),
  ],
  [
    'its parts in the root',
    (xml) => xml.replace('Target="xl/', 'Target="'),
    (path) => path.replace('xl/', ''),
  ],
  [
    'parts that do not end in .xml',
    (xml) => xml.replaceAll('.xml"', '.dat"'),
    (path) => path.replace('.xml', '.dat'),
  ],
  ['its parts in UTF-16', (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le')],
  ['its parts in UTF-16, high byte first and unmarked', (xml) => Buffer.from(xml, 'utf16le').swap16()],
  [
    'a chart sheet',
    (xml) =>
      xml
        .replace('<sheets>', '<sheets><sheet name="Chart" r:id="chart"/>')
        .replace(
          '<Relationship ',
          '<Relationship Id="chart" Type="a/chartsheet" Target="chartsheets/sheet1.xml"/>$&',
        ),
  ],
])('a workbook with %s is read', async (_, change, rename) => {
  expect((await readFile(edited({ Staff: STAFF }, change, rename))).names).toEqual(NAMES);
});

test('hidden rows stay, hidden columns do not, a hidden sheet is not chosen, and the page says all of that', async () => {
  const hide = (xml) =>
    xml
      .replace('<sheetData>', '<cols><col min="2" max="2" hidden="true"/></cols>$&')
      .replace('<row r="3"', '$& hidden="1"')
      .replace('name="Old"', '$& state="veryHidden"');
  const rows = [...STAFF, [null, null, 'IT'], [NAMES[0]], ['Total', null, 3]];
  const { list, cells } = await readFile(edited({ Old: [['old@example.com']], Staff: rows }, hide));
  expect(cells).toEqual([
    [NAMES[0], 'IT'],
    [NAMES[1], 'HR'],
    ['', 'IT'],
    [NAMES[0], ''],
  ]);
  expect(describePlan(list, 2)).toBe(
    'It will ask about 2 people, from the column “Email” of the sheet “Staff”. ' +
      'The report keeps 1 hidden row and 1 repeated name. ' +
      'It leaves out 1 row, 1 hidden column and 1 hidden sheet.',
  );
});

test.each([
  ['hidden', ' state="hidden"'],
  ['visible', ''],
])('a %s sheet with an address is not chosen over a sheet of usernames', async (_, state) => {
  const sheets = {
    Other: [['Questions to'], ['desk@example.com']],
    Staff: [
      ['Name', 'Network ID'],
      ['Ann Lee', 'alee'],
    ],
  };
  expect(
    (await readFile(edited(sheets, (xml) => xml.replace('name="Other"', `$&${state}`)))).names,
  ).toBeUndefined();
});

const NO_VALUE = { cause: 'the cell is a formula with no stored value' };

test.each([
  ['no value', '<c r="A3"><f>LOWER(B3)</f></c>', NO_VALUE],
  ['an empty value, as openpyxl writes it', '<c r="A3"><f>B3&amp;"@example.com"</f><v/></c>', NO_VALUE],
  ['a 0 until it is calculated, as XlsxWriter writes it', '<c r="A3"><f>LOWER(B3)</f><v>0</v></c>', NO_VALUE],
  ['no text of its own', '<c r="A3"><f t="shared" si="0"/></c>', NO_VALUE],
  ['a value', '<c r="A3" t="str"><f>LOWER(B3)</f><v>bo</v></c>', { name: 'bo' }],
  ['an empty text as its value', '<c r="A3" t="str"><f>LOWER(B3)</f><v></v></c>', undefined],
])('a formula with %s', async (_, cell, entry) => {
  const change = (xml) =>
    xml.replace('<c r="A3"><v>0</v></c>', cell).replace('</sheets>', '$&<calcPr fullCalcOnLoad="1"/>');
  const { list } = await readFile(edited({ Staff: [['Email'], [NAMES[0]], [0]] }, change));
  expect(list.entries[1]).toEqual(entry);
});

test('a row whose cells are all in hidden columns is listed as left out', async () => {
  const hide = (xml) => xml.replace('<sheetData>', '<cols><col min="2" max="2" hidden="1"/></cols>$&');
  const { table } = await readFile(edited({ Staff: [...STAFF, [null, 'cy@example.com']] }, hide));
  expect(describeTable(table)).toContain('Left out with cells only in hidden columns: row 4.');
});

test.each([
  ['a sheet', (xml) => xml.replace('r:id="rId1"', 'r:id="gone"')],
  ['a text', (xml) => xml.replace('<si><t>cy</t></si>', '')],
])('a workbook that has lost %s is damaged, and not read without it', async (_, change) => {
  await expect(readFile(edited({ Staff: STAFF, More: [['cy']] }, change))).rejects.toThrow('damaged');
});
