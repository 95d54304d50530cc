import { expect, test } from 'vitest';
import { workbook } from '../../bench/harness/workbook.js';
import { describeList } from '../../src/files/describe.js';
import { readFile } from '../support/read-file.js';

const TWO_COLUMNS = 'Name,Work mail,Mgr Email\nAnn,ann@example.com,mo@example.com';
const TWO_SHEETS = workbook({ Oslo: [['ann@example.com']], Rome: [['Username'], ['bo']] });
const SAME_HEADINGS = 'Email,Email\nann@example.com,mo@example.com';
const WRAPPED = 'a@example.com,b@example.com\nc@example.com,d@example.com';

test.each([
  [{ column: 'Work mail' }, TWO_COLUMNS, ['ann@example.com']],
  [{ column: ' mgr  EMAIL' }, TWO_COLUMNS, ['mo@example.com']],
  [{ column: '3' }, TWO_COLUMNS, ['mo@example.com']],
  [{ column: '1', headerRow: 1 }, 'Team,1\nIT,alee', ['alee']],
  [{ column: 'all' }, WRAPPED, ['a', 'b', 'c', 'd'].map((name) => `${name}@example.com`)],
  [{ sheet: 'rome' }, TWO_SHEETS, ['bo']],
  [{ headerRow: 0 }, 'Jane Smith\nann@example.com', ['Jane Smith', 'ann@example.com']],
])('%j settles it', async (choices, content, names) => {
  expect((await readFile(content, choices)).names).toEqual(names);
});

test.each([
  ['It could be “Work mail” or “Mgr Email”.', TWO_COLUMNS, {}, 'column', ['Name', 'Work mail', 'Mgr Email']],
  [
    'The list has no column “Mail”.',
    TWO_COLUMNS,
    { column: 'Mail' },
    'column',
    ['Name', 'Work mail', 'Mgr Email'],
  ],
  ['Several columns are called “Email”.', SAME_HEADINGS, { column: 'Email' }, 'column', ['1', '2']],
  ['It could be “1” or “2”.', WRAPPED, {}, 'column', ['1', '2', 'all']],
  ['Which sheet holds the people?', TWO_SHEETS, {}, 'sheet', ['Oslo', 'Rome']],
  ['The workbook has no sheet “Bern”', TWO_SHEETS, { sheet: 'Bern' }, 'sheet', ['Oslo', 'Rome']],
  ['The file is text, so it has no sheets.', TWO_COLUMNS, { sheet: 'Bern' }, 'sheet', []],
  ['Row 7 is empty', TWO_COLUMNS, { headerRow: 7 }, 'headerRow', ['0', '1']],
  ['There are no rows of people under the header.', 'Name,Email\n', {}, 'headerRow', ['0']],
  [
    'There is no encoding “ansi”.',
    TWO_COLUMNS,
    { encoding: 'ansi' },
    'encoding',
    expect.arrayContaining(['gbk']),
  ],
])('it says: %s', async (message, content, choices, about, values) => {
  const { question } = await readFile(content, choices);
  expect(question).toMatchObject({ about, message: expect.stringContaining(message) });
  expect(question.options.map(({ value }) => value)).toEqual(values);
});

test('a heading that is too long to offer is offered by its number', async () => {
  const { question } = await readFile(`Name,${'Whom to ask '.repeat(9)}\nAnn,ann@example.com`);
  expect(question.options[1]).toEqual({ value: '2', hint: 'ann@example.com' });
});

test.each([
  [2, 'Access review,December 2026\nName,Email\nAnn,ann@example.com'],
  [2, 'Access review,December 2026\nTeam,Username\nIT,alee\nHR,broy'],
  [3, 'Users,2026\nRun by:,it@example.com\nName,Email\nAnn,ann@example.com'],
  [1, 'Name:,Email:,Phone:\nAnn,ann@example.com,1'],
  [1, 'Username\nuser\nadmin'],
  [2, 'Leavers\nEmail\nann@example.com'],
  [1, 'Email\nAnn Lee\nbo@example.com'],
  [1, ',Email\n0,ann@example.com\n1,bo@example.com'],
  [0, 'alee,Logout\nbroy,Logout\ncberg,Login\ndnovak,Reset'],
  [0, 'Ann,ann@example.com\nName,Email\nBo,bo@example.com'],
])('the header is row %i of %j', async (headerRow, content) => {
  expect((await readFile(content)).table.headerRow).toBe(headerRow);
});

test.each([
  ['bo@exampl...', 'the name is cut short with dots'],
  ['bo@example.com…', 'the name is cut short with dots'],
  ['bo.r..', 'the name is cut short with dots'],
  ['b...@example.com', 'the name is cut short with dots'],
  ['Bo Roy <bo@exa...', 'the name is cut short with dots'],
  ['=LOWER(A3)', 'the cell is a formula with no stored value'],
  ['#N/A', 'the cell holds no address or username'],
  ['', 'the cell is empty'],
  ['"bo@example.com; Cy <cy@example.com>"', 'the cell holds several names'],
  ['"broy,Cy Berg <cy@example.com>"', 'the cell holds several names'],
  ['b\ufffd@example.com', 'the name has letters that could not be read'],
  ['"broy,Cy Berg (cy@example.com)"', 'the cell holds several names'],
  ['1.23457E+11', 'a spreadsheet has rounded the number'],
  ['Bo,broy', 'the row has more cells than the header'],
])('%j is no name: %s', async (cell, cause) => {
  const { list } = await readFile(`Name,Username\nAnn,alee\nRoy,${cell}\nCy,cberg`);
  expect(list.entries).toEqual([{ name: 'alee' }, { cause }, { name: 'cberg' }]);
});

test("a console's table is read, and what it cut short is no name", async () => {
  const { list } = await readFile('Name Mail\n---- ----\nAnn  ann@example.com\nBo   bo@exampl...');
  expect(describeList(list, 1)).toEqual([
    'Row 1 is the header: “Name”, “Mail”.',
    'Left out with no letter or digit: row 2 “---- ----”.',
    'It will ask about 1 person, from the column “Mail”. It leaves out 1 row.',
    'The result is unknown for row 4: the name is cut short with dots.',
  ]);
});

test.each([
  [
    'Jane Smith\nann@example.com',
    'Row 1 is the header: “Jane Smith”. If that is a person, set the header row to 0.',
  ],
  ['sep=;\nName;Email\nAnn;ann@example.com', "Left out as a note on the file's format: row 1 “sep=;”."],
  ['Name,Email\n"Ann\nLee",ann@example.com', 'The report keeps 1 multi-line row.'],
  [
    'UPN\nann_example.org#EXT#@corp.onmicrosoft.com',
    'Entra guest names (#EXT#) in row 2. Use the column “mail”',
  ],
  [Buffer.from('andré@example.com', 'latin1'), 'The file is not Unicode, and was read as windows-1252.'],
  [workbook({ Staff: [['A_x001b_[2J\u202eB'], ['ann@example.com']] }), '“A [2J B”'],
])('of list %#, it says what a user has to know', async (content, words) => {
  expect(describeList((await readFile(content)).list, 1).join('\n')).toContain(words);
});
