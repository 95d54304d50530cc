import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { withStatedSize, workbook, zip } from '../../../bench/harness/workbook.js';
import { nameIn } from '../../../browser/desk/files/names.js';
import { readPeople } from '../../../browser/desk/files/read-people.js';
import { FORMS, PEOPLE } from '../../support/people-files.js';

const read = (content) => readPeople(new Blob([content]));

/** The names in each column that the page would choose or ask about. */
async function namesIn(content) {
  const { tables, likely } = await read(content);
  return likely.map(({ table, column }) => tables[table].rows.map((row) => nameIn(row[column])));
}

test.each(Object.entries(FORMS))('%s gives the same people, with no question', async (_, content) => {
  expect(await namesIn(content)).toEqual([PEOPLE]);
});

test.each([
  ['jdoe\nasmith\n', ['jdoe', 'asmith']],
  ['jdoe, asmith; b.roy', ['jdoe', 'asmith', 'b.roy']],
  ['jdoe', ['jdoe']],
  ['Leavers\n\nUsername\njdoe', ['jdoe']],
  ['ann@example.com\tAnn Lee', ['ann@example.com']],
  ['ann@example.com\nEmail\nbo@example.com', ['ann@example.com', 'Email', 'bo@example.com']],
  ['test_user\njdoe', ['test_user', 'jdoe']],
  ['jdoe\nann@example.com\nbo@example.com', ['jdoe', 'ann@example.com', 'bo@example.com']],
  ['ANN@EXAMPLE.COM\nann@example.com', ['ANN@EXAMPLE.COM', 'ann@example.com']],
  ['Usernames\njdoe\nCORP\\asmith\ntotal', ['jdoe', 'CORP\\asmith', 'total']],
  ['Leavers, May\n\nName;SamAccountName;Share\nJo Doe;jdoe;1,5\nAl Smith;="007";2', ['jdoe', '007']],
  ['Name,Email\nNew starter,\nAnn,ann@example.com\nBo,#N/A\nCy,-', ['', 'ann@example.com', '', '']],
  ['Email\nann lee@example.com\nbo@example.com', ['ann lee@example.com', 'bo@example.com']],
])('%j holds %j', async (content, names) => {
  expect(await namesIn(content)).toEqual([names]);
});

test('usernames that a workbook stores as numbers keep their digits', async () => {
  const rows = [
    ['Name', 'User ID'],
    ['Ann', 1001],
    ['Bo', 123456789012],
  ];
  expect(await namesIn(workbook({ Staff: rows }))).toEqual([['1001', '123456789012']]);
});

test('a table keeps its own cells and separator, and says what it left out', async () => {
  const { tables } = await read('Staff\n\nName;Email;;\n"Lee; Ann\nx"; ANN@example.com ;;\nBo\nTotal: 2');
  expect(tables).toEqual([
    {
      separator: ';',
      header: ['Name', 'Email'],
      rows: [
        ['Lee; Ann\nx', ' ANN@example.com '],
        ['Bo', ''],
      ],
      leftOut: ['Staff', 'Total: 2'],
    },
  ]);
});

test.each([
  [
    "the person's address beside the manager's",
    'Name,Email,Manager\nAnn,a@example.com,m@example.com\nBo,,m@example.com',
    2,
  ],
  ["usernames beside the manager's address", 'Login,Manager email\nann,m@example.com\nbo,n@example.com', 2],
  ["only the manager's address", 'Name,Manager email\nAnn Lee,m@example.com\nBo Roy,n@example.com', 0],
  [
    'two addresses on each line, which may be one list',
    'a@example.com,b@example.com\nc@example.com,d@example.com',
    3,
  ],
  ['two sheets of people', workbook({ Oslo: [['a@example.com']], Rome: [['Username'], ['bo']] }), 2],
  ['columns that say nothing', 'a1,b1\na2,b2', 0],
  ['prose', 'Dear all\nplease see below\nthank you', 0],
])('with %s, it asks', async (_, content, likely) => {
  expect((await read(content)).likely).toHaveLength(likely);
});

const OLD_OFFICE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const SHEET = 'xl/worksheets/sheet0.xml';
const ONE = { Staff: [['a@example.com']] };

test.each([
  ['an .xls', () => Buffer.concat([OLD_OFFICE, Buffer.from('Workbook', 'utf16le')]), '.xls'],
  [
    'a protected workbook',
    () => Buffer.concat([OLD_OFFICE, Buffer.from('EncryptedPackage', 'utf16le')]),
    'password',
  ],
  ['a PDF', () => '%PDF-1.7\n1 0 obj', 'a PDF'],
  ['a picture', () => Buffer.from('89504e470d0a1a0a', 'hex'), 'a picture'],
  ['other bytes', () => Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), 'not text'],
  ['a web page', () => '<html><table><tr><td>a@example.com', 'a web page'],
  ['an .ods', () => zip({ 'content.xml': '<a/>' }), '.ods'],
  ['a Word document', () => zip({ 'word/document.xml': '<a/>' }), 'a Word document'],
  ['an empty file', () => '', 'is empty'],
  ['only separators', () => '\ufeff,,\r\n \r\n', 'is empty'],
  ['an empty workbook', () => workbook({ Empty: [] }), 'is empty'],
  ['only a header', () => 'Name,Email\n', 'no rows of people'],
  [
    'an open quotation mark',
    () => 'Name,Email\nAnn,a@example.com\n"Bo,b@example.com\nCy,c@example.com',
    'in row 3 is never closed',
  ],
  ['half a workbook', () => workbook(ONE).subarray(0, 300), 'damaged or cut short'],
  [
    'a workbook that unpacks to gigabytes',
    () => withStatedSize(workbook(ONE, { [SHEET]: randomBytes(2e6).toString('hex') }), SHEET, 2e9),
    'unpacks to',
  ],
  [
    'a workbook that hides its size',
    () => withStatedSize(workbook(ONE, { [SHEET]: ' '.repeat(1e6) }), SHEET, 99),
    'more than it says',
  ],
  [
    'a value in the last cell of a sheet',
    () => workbook(ONE, { [SHEET]: '<c r="XFD1048576"><v>1</v></c>' }),
    'row 1048576',
  ],
  ['over 20 MB', () => Buffer.alloc(21e6, 'a'), 'over 20 MB'],
  ['over 100,000 rows', () => 'a@b\n'.repeat(100_001), 'over 100,000 rows'],
])('%s gets a message that names the cause', async (_, make, cause) => {
  await expect(read(make())).rejects.toThrow(cause);
});
