// Each generated line has a mark of its own, such as "q7z". The checks only look for marks, so they share nothing with the reader.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workbook } from '../../bench/harness/workbook.js';
import { describeTable } from '../../src/files/describe.js';
import { readPeople } from '../../src/files/read-people.js';

const marksIn = (text) => [...new Set(text.match(/q\d+z/g))];
const oneOf = fc.constantFrom;

/** `#` stands for the line's mark. */
const TITLES = [
  ['Access review #'],
  ['Access review #', 'December 2026'],
  ['Run by:', 'it.#@example.org'],
  ['#'],
];
const NAMES = [
  '#@example.com',
  '#',
  'CORP\\#',
  'Ann Lee <#@example.com>',
  'Lee, Ann <#@example.com>',
  '#@exampl...',
];
const NOTES = [
  'IT',
  'Sales, North',
  'a;b',
  '27"',
  '"Red" Roy',
  'Main St 1\nOslo, Norway',
  'Email',
  'Total',
  '',
];
const RECIPIENTS = [
  '#@example.com',
  'Ann Lee <#@example.com>',
  'Lee, Ann <#@example.com>',
  '"Roy, Bo" <#@example.com>',
  '#',
];

const tables = fc
  .record({
    titles: fc.array(oneOf(...TITLES), { maxLength: 2 }),
    heading: oneOf('Email', 'Username', 'SSO ID', undefined),
    people: fc.array(fc.tuple(oneOf(...NAMES), fc.array(oneOf(...NOTES), { minLength: 3, maxLength: 3 })), {
      minLength: 3,
      maxLength: 8,
    }),
    width: fc.integer({ min: 1, max: 4 }),
    place: fc.nat(3),
    hasFooter: fc.boolean(),
  })
  .map(({ titles, heading, people, width, place, hasFooter }) => {
    const column = place % width;
    const toRow = (name, others) => others.slice(0, width - 1).toSpliced(column, 0, name);
    const lines = [
      ...titles,
      ...(heading ? [toRow(heading, ['Team #', 'Site', 'Note'])] : []),
      ...people.map(([name, notes]) => toRow(name, notes)),
      ...(hasFooter ? [['Printed #']] : []),
    ].map((cells, index) => cells.map((cell) => cell.replace('#', `q${index}z`)));
    const headerRow = heading ? titles.length + 1 : 0;
    return {
      lines,
      column,
      headerRow,
      people: lines.slice(headerRow || titles.length).slice(0, people.length),
    };
  });

const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
const writeLine = (cells, separator) =>
  cells.map((cell) => (cell.includes(separator) || /["\n]/.test(cell) ? quoted(cell) : cell)).join(separator);
const writeText = (lines, separator) => lines.map((cells) => writeLine(cells, separator)).join('\r\n');

const read = (content, choices) => readPeople(new Blob([content]), choices);

/** Each mark is in one row of the report, or else in what is said of the header and the rows left out. No two people share a row. */
function expectAccountedFor(marks, outcome, people = marks) {
  const table = outcome.list?.table ?? outcome.table;
  const inRows = table.rows.map(({ cells }) => marksIn(cells.join(' ')));
  expect([...inRows.flat(), ...marksIn(describeTable(table).join(' '))].sort()).toEqual(marks.toSorted());
  expect(inRows.filter((found) => found.filter((mark) => people.includes(mark)).length > 1)).toEqual([]);
  if (outcome.list) expect(outcome.list.entries).toHaveLength(table.rows.length);
}

test.each([
  ['commas', (lines) => writeText(lines, ',')],
  ['semicolons', (lines) => writeText(lines, ';')],
  ['tabs', (lines) => writeText(lines, '\t')],
  [
    'each row in quotes',
    (lines) => lines.map((cells) => quoted(writeLine(cells, ',').replaceAll('\n', ' '))).join('\n'),
  ],
  ['sheets', (lines) => workbook({ Staff: lines })],
])('in files with %s, every line is a row, the header, or listed as left out', async (_, save) => {
  const property = fc.asyncProperty(tables, async ({ lines }) => {
    expectAccountedFor(marksIn(lines.join(' ')), await read(save(lines)));
  });
  await fc.assert(property, { seed: 35, numRuns: 500 });
});

test.each([',', ';', '\t'])(
  'once the header and column are given, each row with %j has its own name or a cause',
  async (separator) => {
    const property = fc.asyncProperty(tables, async ({ lines, people, column, headerRow }) => {
      fc.pre(headerRow > 0 && people[0].length > 1);
      const { list } = await read(writeText(lines, separator), { headerRow, column: column + 1 });
      const expected = people.map((cells) =>
        cells[column].endsWith('...')
          ? 'the name is cut short with dots'
          : cells[column].replace(/.*<|>/g, ''),
      );
      expect(list.entries.slice(0, people.length).map(({ name, cause }) => name ?? cause)).toEqual(expected);
    });
    await fc.assert(property, { seed: 35, numRuns: 300 });
  },
);

test.each([',', ';', '\t'])(
  'stray quotation marks among %j hide no one, or the error names a row',
  async (separator) => {
    const stray = fc.record({ row: fc.nat(), column: fc.nat(), edit: oneOf('"$&', '$&"') });
    const outcomes = new Set();
    const property = fc.asyncProperty(
      tables,
      fc.array(stray, { minLength: 1, maxLength: 3 }),
      async ({ lines, people }, strays) => {
        // A list of one column that is quoted into a wider title's last cell cannot be told from a cell with a list in it.
        fc.pre(people[0].length >= lines[0].length && people[0].length >= lines[1].length);
        const plain = lines.map((cells) => cells.map((cell) => cell.replace(/[",;\n]/g, '')));
        for (const { row, column, edit } of strays) {
          const cells = plain[row % plain.length];
          cells[column % cells.length] = cells[column % cells.length].replace(/.*/, edit);
        }
        const outcome = await read(plain.map((cells) => cells.join(separator)).join('\n')).catch(
          (error) => error,
        );
        outcomes.add(outcome instanceof Error);
        if (outcome instanceof Error) expect(outcome.message).toMatch(/^A quotation mark \("\) in row \d+/);
        else expectAccountedFor(marksIn(lines.join(' ')), outcome, marksIn(people.join(' ')));
      },
    );
    await fc.assert(property, { seed: 35, numRuns: 1000 });
    expect(outcomes.size).toBe(2);
  },
);

test('every recipient of a mail is asked about, in order', async () => {
  const property = fc.asyncProperty(
    fc.array(oneOf(...RECIPIENTS), { minLength: 1, maxLength: 8 }),
    oneOf('; ', ';', ', ', ','),
    oneOf('', 'To: '),
    async (forms, separator, label) => {
      const line = label + forms.map((form, index) => form.replace('#', `q${index}z`)).join(separator);
      const { list } = await read(line);
      expect(list.entries.map(({ name }) => name.replace('@example.com', ''))).toEqual(marksIn(line));
    },
  );
  await fc.assert(property, { seed: 35, numRuns: 500 });
});

test('a username beside a recipient is never folded into it', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.tuple(oneOf('#', 'J.#', 'CORP\\#'), oneOf(...RECIPIENTS)), { minLength: 2, maxLength: 5 }),
    oneOf(',', ', ', ';', '\t'),
    async (rows, separator) => {
      const lines = rows.map(
        ([user, boss], index) => user.replace('#', `q${index}z`) + separator + boss.replace('#', 'boss'),
      );
      const { question, table } = await read(lines.join('\n'));
      expect(question.about).toBe('column');
      expectAccountedFor(marksIn(lines.join(' ')), { table });
    },
  );
  await fc.assert(property, { seed: 35, numRuns: 500 });
});
