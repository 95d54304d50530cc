import { expect, test } from 'vitest';
import { workbook } from '../../bench/harness/workbook.js';
import { openSandboxDesk } from '../support/desk.js';

const STAFF = [
  ['Access review', 'December 2026'],
  ['Employee', 'Network ID', 'Team lead'],
  ['John Doe', 'john.doe@example.com', 'boss@example.com'],
  ['Bo Roy', 'bo@exampl...', 'boss@example.com'],
  ['Ann Lee', 'ann_example.org#EXT#@corp.onmicrosoft.com', 'boss@example.com'],
  ['Total', 3],
];

test('it asks for the sheet and the column, and accounts for every row before it starts', async () => {
  const { page, choose, shows, region, button, download, expectAccessible } = await openSandboxDesk();
  const select = (name, option) => page.getByRole('combobox', { name }).selectOption(option);
  await choose(
    workbook({ 'Read me': [['Questions to'], ['desk@example.com']], Staff: STAFF }),
    'review.xlsx',
  );
  await shows('Which sheet holds the people?');
  expect(await button('Start').isDisabled()).toBe(true);
  await expectAccessible('file-which-sheet');

  await select('Sheet', 'Staff');
  await shows('Which column holds the people? It could be “Network ID” or “Team lead”.');
  expect(await button('Start').isDisabled()).toBe(true);
  await expectAccessible('file-which-column');

  await select('Column', 'Network ID');
  await shows('It will ask about 2 people, from the column “Network ID” of the sheet “Staff”.');
  expect(await region('Header and rows left out')).toBe(
    'Row 2 is the header: “Employee”, “Network ID”, “Team lead”. ' +
      'Left out above the header: row 1 “Access review December 2026”. Left out as a total: row 6 “Total 3”.',
  );
  await shows('The result is unknown for row 4: the name is cut short with dots.');
  await shows('Entra guest names (#EXT#) in row 5');
  await expectAccessible('file-chosen');

  await button('Start').click();
  const results = (await download()).slice(1).map((line) => line.split(',')[3]);
  expect(results).toEqual(['registered', 'unknown', 'not found']);
});

test('a person who was taken for the header is shown and can be put back, and wrapped columns can be one list', async () => {
  const { page, choose, shows, button } = await openSandboxDesk();
  const headerRow = page.getByRole('spinbutton', { name: 'Header row' });
  await choose('Jane Smith\nann@example.com\nbo@example.com');
  await shows('Row 1 is the header: “Jane Smith”. If that is a person, set the header row to 0.');
  await headerRow.fill('9');
  await shows('Row 9 is empty, so it cannot be the header.');
  expect(await button('Start').isDisabled()).toBe(true);
  await headerRow.fill('0');
  await shows('It will ask about 3 people');

  await choose('a@example.com,b@example.com\nc@example.com,d@example.com');
  await page.getByRole('combobox', { name: 'Column' }).selectOption('All columns as one list');
  await shows('It will ask about 4 people');
});
