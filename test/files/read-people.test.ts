import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { withStatedSize, workbook, zip } from '../../bench/harness/workbook.js';
import { FORMS, PEOPLE } from '../support/people-files.js';
import { readFile } from '../support/read-file.js';

const namesIn = async (content) => (await readFile(content)).names;

test.each(Object.entries(FORMS))('%s gives the same people, with no question', async (_, content) => {
  expect(await namesIn(content)).toEqual(PEOPLE);
});

test.each([
  ['jdoe\nasmith\n', ['jdoe', 'asmith']],
  ['jdoe, asmith; b.roy', ['jdoe', 'asmith', 'b.roy']],
  ['jdoe', ['jdoe']],
  ['lee, ann <ann@example.com>; Roy,Bo <bo@example.com>', ['ann@example.com', 'bo@example.com']],
  ['<ann@example.com>\n<bo@example.com>', ['ann@example.com', 'bo@example.com']],
  [
    '"Name,Email"\n"Ann,ann@example.com"\n"""Roy, Bo"",bo@example.com"',
    ['ann@example.com', 'bo@example.com'],
  ],
  ['"Name,Username";;\n"Ann,alee";;\n"Bo,broy";;', ['alee', 'broy']],
  ['Username\n"Lee, Ann"\n"Roy, Bo"', ['Lee, Ann', 'Roy, Bo']],
  ['Username,Site\nalee,"Main St 1\nOslo, Norway"\nbroy,Rome', ['alee', 'broy']],
  ['Username,Groups\nalee,"CN=a,DC=x\nCN=b,DC=x\nCN=c,DC=x"\nbroy,', ['alee', 'broy']],
  [
    'van der Berg, Ann <ann@example.com>\nRoy, Bo Erik <bo.roy@example.com>',
    ['ann@example.com', 'bo.roy@example.com'],
  ],
  ['Leavers in May\n\nUsername\njdoe', ['jdoe']],
  ['svc_mail\ntest_user\njdoe', ['svc_mail', 'test_user', 'jdoe']],
  ['Team,Username\nFinance,alee\nTotal Rewards,broy', ['alee', 'broy']],
  ['Username\njdoe\nLee, Ann\nasmith', ['jdoe', 'Lee, Ann', 'asmith']],
  [
    'Lee, Ann <ann@example.com>; Roy, Bo; Cy <cy@example.com>',
    ['ann@example.com', 'Roy, Bo', 'cy@example.com'],
  ],
  ['担当者\tメール\n山田\tann@example.com\n佐藤\tbo@example.com', ['ann@example.com', 'bo@example.com']],
  ['SamAccountName    expiresAt\n--------------    ---------\nalee           133500000000', ['alee']],
  ['ann@example.com\nEmail\nbo@example.com', ['ann@example.com', 'Email', 'bo@example.com']],
  ['test_user\njdoe', ['test_user', 'jdoe']],
  ['jdoe\nann@example.com\nbo@example.com', ['jdoe', 'ann@example.com', 'bo@example.com']],
  ['ANN@EXAMPLE.COM\nann@example.com', ['ANN@EXAMPLE.COM', 'ann@example.com']],
  ['Usernames\njdoe\nCORP\\asmith\ntotal', ['jdoe', 'CORP\\asmith', 'total']],
  ['Leavers, May\n\nName;SamAccountName;Share\nJo Doe;jdoe;1,5\nAl Smith;="007";2', ['jdoe', '007']],
  ['Name,Email\nNew starter,\nAnn,ann@example.com\nBo,#N/A\nCy,-', ['', 'ann@example.com', '', '']],
  ['Email\nann lee@example.com\nbo@example.com', ['ann lee@example.com', 'bo@example.com']],
])('%j holds %j', async (content, names) => {
  expect(await namesIn(content)).toEqual(names);
});

test('usernames that a workbook stores as numbers keep their digits', async () => {
  const rows = [
    ['Name', 'User ID'],
    ['Ann', 1001],
    ['Bo', 123456789012],
  ];
  expect(await namesIn(workbook({ Staff: rows }))).toEqual(['1001', '123456789012']);
});

test('a table keeps its own cells and separator, and says what it left out', async () => {
  const content = 'Staff\n\nName;Email;;\n"Lee; Ann\nx"; ANN@example.com ;;\nName;Email\nBo\nTotal: 2';
  const { table, cells } = await readFile(content);
  expect(table).toMatchObject({
    grid: { separator: ';' },
    headerRow: 3,
    leftOut: [{ number: 1 }, { number: 5 }, { number: 7 }],
  });
  expect(cells).toEqual([
    ['Lee; Ann\nx', ' ANN@example.com '],
    ['Bo', ''],
  ]);
  expect((await readFile(content, { headerRow: 0 })).cells).toHaveLength(5);
  expect((await readFile(content, { headerRow: 5 })).table).toMatchObject({
    rows: [{ number: 6 }],
    leftOut: { length: 4 },
  });
});

test.each([
  ['alee\tSales\nbroy\tSales\ncberg\tBack Office\ndnovak\tOffice', 4, ['dnovak', 'Office']],
  ['alee\tUser\nbroy\tAdmin\ncberg\tUser', 3, ['cberg', 'User']],
  [
    'DN,sAMAccountName,proxyAddresses\n"CN=A,DC=x",alee,a@example.com;b@example.com;c@example.com',
    1,
    ['CN=A,DC=x', 'alee', 'a@example.com;b@example.com;c@example.com'],
  ],
  ['bo@example.org, IT\nann@example.org, "Sales, North"', 2, ['ann@example.org', 'Sales, North']],
])('%j has %i rows, and the last is %j', async (content, count, last) => {
  const { cells } = await readFile(content);
  expect([cells.length, cells.at(-1)]).toEqual([count, last]);
});

test.each([
  ['windows-1252', '8a61726b612080', 'Šarka €'],
  ['windows-1250', 'a375636a61', 'Łucja'],
  ['windows-1251', 'c0edede0', 'Анна'],
  ['gbk', 'cdf5d0a1c3f7', '王小明'],
  ['shift_jis', '8e52936381408d8290e6', '山田　高先'],
])('a file in %s is read with a guess, which can be put right', async (encoding, hex, name) => {
  const line = Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from(',ann@example.com\n')]);
  const content = Buffer.concat([Buffer.from('Name,Email\n'), ...Array(5).fill(line)]);
  expect((await readFile(content, { column: 'Email' })).list.file.encoding).toBe('windows-1252');
  expect((await readFile(content, { encoding })).cells[0]).toEqual([name, 'ann@example.com']);
  expect((await readFile(`${name} <ann@example.com>`, { encoding })).list.file.encoding).toBeUndefined();
});

test.each([
  [
    "the person's address beside the manager's",
    'Name,Email,Manager\nAnn,a@example.com,m@example.com\nBo,,m@example.com',
  ],
  ["usernames beside the manager's address", 'Login,Manager email\nann,m@example.com\nbo,n@example.com'],
  ["only the manager's address", 'Name,Manager email\nAnn Lee,m@example.com\nBo Roy,n@example.com'],
  ["an administrator's address", 'user_name,name,active,sys_created_by\nalee,Ann,true,admin@example.com'],
  ['one address in every row', 'Wer,Von\nalee,admin@example.com\nbroy,admin@example.com'],
  ['addresses in only some rows', 'SamAccountName,mail\nalee,a@example.com\nbroy,b@example.com\ncberg,'],
  ['a second address in one pasted row', 'a@example.com\t\nb@example.com\tm@example.com\nc@example.com\t'],
  ['a sheet of notes', workbook({ Notes: [['Read this first']], Staff: [['a@example.com']] })],
  [
    'two addresses on each line, which may be one list',
    'a@example.com,b@example.com\nc@example.com,d@example.com',
  ],
  ['two sheets of people', workbook({ Oslo: [['a@example.com']], Rome: [['Username'], ['bo']] })],
  ['a short word for the manager', 'Name,SSO ID,Mgr Email\nAnn,alee,m@example.com\nBo,broy,n@example.com'],
  ['a team lead', 'Employee,Network ID,Team lead\nAnn,alee,m@example.com\nBo,broy,n@example.com'],
  ['a private address', 'Name,Home email\nAnn,a@example.net\nBo,b@example.net'],
  ['"Email" under "Manager"', 'Employee,,Manager,\nName,ID,Name,Email\nAnn,1,Mo,m@example.com'],
  ['full names under "User name"', 'User name,Network ID\nAnn Lee,alee\nBo Roy,broy'],
  ['a username before a recipient', 'jdoe,Ann Lee <ann@example.com>\nbroy,Cy Berg <cy@example.com>'],
  ['a full name before a recipient', 'Jo Doe, Ann Lee <ann@example.com>\nBo Roy, Cy Berg <cy@example.com>'],
  ['addresses under no heading', '1,a@example.com\n2,b@example.com'],
  ['columns that say nothing', 'a1,b1\na2,b2'],
])('with %s, it asks', async (_, content) => {
  expect((await readFile(content)).question.message).toMatch(/^Which (column|sheet) holds the people/);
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
  [
    'a web page that starts with its style',
    () => '<style>td {}</style>\n<table><tr><td>a@example.com',
    'a web page',
  ],
  ['a table under a title', () => 'Staff\n<table><tr><td>a@example.com', 'a web page'],
  ['a piece of a web page', () => '\n<div class="a@b"><table>', 'a web page'],
  [
    'a web page in one file',
    () => 'MIME-Version: 1.0\nX-Document-Type: Workbook\n\n<html>',
    'Save the list as .xlsx',
  ],
  ['a binary workbook', () => zip({ 'xl/workbook.bin': 'a' }), '.xlsb'],
  ['an .ods', () => zip({ 'content.xml': '<a/>' }), '.ods'],
  ['a Word document', () => zip({ 'word/document.xml': '<a/>' }), 'a Word document'],
  ['an empty file', () => '', 'is empty'],
  ['only separators', () => '\ufeff,,\r\n \r\n', 'is empty'],
  ['an empty workbook', () => workbook({ Empty: [] }), 'is empty'],
  [
    'an open quotation mark',
    () => 'Name,Email\nAnn,a@example.com\n"Bo,b@example.com\nCy,c@example.com',
    'in row 3 is never closed',
  ],
  [
    'ditto marks in pasted cells',
    () => 'Ann\tIT\ta@example.com\nBo\t"\tb@example.com\nCy\tHR\tc@example.com\nDi\t"\td@example.com',
    'in row 2 is closed only in a later row',
  ],
  [
    'ditto marks in a CSV',
    () => 'a@example.com,IT\nb@example.com,"\nc@example.com,"\nd@example.com,HR',
    'in row 2 is closed only in a later row',
  ],
  ...[
    'Ann,a@example.com\n"Bo,b@example.com\nCy,c@example.com\nDi,d@example.com"',
    'Ann,a@example.com\nBo,"b@example.com\nCy,c@example.com\n"Di,d@example.com',
    'ann,IT\nbo,"IT\ncy,HR\ndi,IT"',
    'Ann,a@example.com\nBo,b@example.com,"IT\nCy,c@example.com"',
  ].map((text) => [JSON.stringify(text), () => text, 'in row 2 is closed only in a later row']),
  ['a quotation mark that opens the file', () => '"ann,IT\nbo,HR', 'in row 1 is never closed'],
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
    'values in the last column of a sheet',
    () =>
      workbook(ONE, {
        [SHEET]: `<sheetData>${'<row><c r="XFD1"><v>1</v></c></row>'.repeat(2000)}</sheetData>`,
      }),
    'over 30 million cells',
  ],
  ['over 20 MB', () => Buffer.alloc(21e6, 'a'), 'over 20 MB'],
  ['over 100,000 rows', () => 'a@b\n'.repeat(100_001), 'over 100,000 rows'],
])('%s gets a message that names the cause', async (_, make, cause) => {
  await expect(readFile(make())).rejects.toThrow(cause);
});
