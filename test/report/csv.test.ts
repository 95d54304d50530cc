import { expect, test } from 'vitest';
import { toCsv } from '../../src/report/csv.js';
import { peopleIn } from '../../src/report/person.js';
import { released } from '../release/released.js';
import { readFile } from '../support/read-file.js';

const ADDED = released('e465a0f/report.json').columns.join();

/** The download for this file, before anyone is asked. */
async function download(content) {
  const { list } = await readFile(content);
  return toCsv(list, peopleIn(list), true);
}

test('a list with no header gets one, and a row that was not asked is unknown', async () => {
  expect(await download('ann')).toBe(`\ufeffperson,${ADDED}\r\nann,unknown,,,,unknown,unknown,\r\n`);
});

test('what a spreadsheet would run is written as text, and a number stays a number', async () => {
  const cells = ['=1+1', ' @SUM(A1)', '+44 20', '-2+3', '＝1', '-5', 'x,=1'];
  const csv = await download(
    `=head;Email\n${cells.map((cell, row) => `${cell};a${row}@example.com`).join('\n')}`,
  );
  expect(csv.split('\r\n').map((line) => line.split(';')[0])).toEqual([
    ...["\ufeff'=head", "'=1+1", "' @SUM(A1)", "'+44 20", "'-2+3", "'＝1", '-5', `"x,'=1"`, ''],
  ]);
});

test.each([
  ['pasted cells get commas', 'Name\tEmail\nAnn\ta@example.com', 'Name,Email'],
  ['bars do too', 'Name|Email\nAnn|a@example.com', 'Name,Email'],
  [
    "a file's own columns are kept",
    'Email,Authenticators,Account status,Result\na@example.com,1,2,3',
    'Email,Authenticators,Account status,Result',
  ],
])('%s', async (_, content, heads) => {
  expect((await download(content)).split('\r\n')[0]).toBe(`\ufeff${heads},${ADDED}`);
});

test.each([
  'ann@example.com\n-bo@example.com',
  'jdoe\nasmith',
  'result;Email;error\n=won;a@example.com;"x\ny"\nlost;;',
  'Name\tLogin\nLee, Ann\tann',
])('the download of %j, fed back in, gives the same download', async (content) => {
  const first = await download(content);
  expect(await download(first)).toBe(first);
});
