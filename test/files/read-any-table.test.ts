import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workbook } from '../../bench/harness/workbook.js';
import { UnreadableFile } from '../../src/files/table.js';
import { toCsv } from '../../src/report/csv.js';
import { peopleIn } from '../../src/report/person.js';
import { readFile } from '../support/read-file.js';

/** Words that a reader might take for a header, a total or a separator. */
const TRAPS =
  `Office|Back Office|Email|Name|User|Department|Total|Total Rewards|Sum 4|Staff|test_user|Lee, Ann|a;b|x\ty|27"|"|"Red" Roy|two\nlines|-|---|42|n/a|boss@example.org|Zoë|担当者`.split(
    '|',
  );
const word = fc.oneof(
  { arbitrary: fc.constantFrom(...TRAPS), weight: 6 },
  { arbitrary: fc.string({ maxLength: 8 }).map((text) => text.trim()), weight: 2 },
);

/** To any reader: it has "Email", and is the first row or has another heading too. */
const looksLikeHeader = (cells, row) =>
  cells.includes('Email') &&
  (row === 0 || cells.filter((cell) => /^(Email|Name|User|Department)$/.test(cell)).length > 1);

const tables = fc
  .record({
    // Two rows, of which the first has "Email" above an address, are a header and one person to any reader.
    people: fc.integer({ min: 3, max: 12 }),
    otherColumns: fc.integer({ min: 0, max: 4 }),
    byAddress: fc.boolean(),
    hasHeader: fc.boolean(),
    hasTitle: fc.boolean(),
    hasTotal: fc.boolean(),
  })
  .chain((shape) =>
    fc.record({
      shape: fc.constant(shape),
      place: fc.nat(shape.otherColumns),
      words: fc.array(fc.array(word, { minLength: shape.otherColumns, maxLength: shape.otherColumns }), {
        minLength: shape.people,
        maxLength: shape.people,
      }),
    }),
  )
  .filter(({ shape, words }) => shape.hasHeader || !words.some(looksLikeHeader))
  .map(({ shape: { byAddress, hasHeader, hasTitle, hasTotal }, place, words }) => {
    const names = words.map((_, index) => `p.${index}${byAddress ? '@example.com' : ''}`);
    const rows = words.map((cells, index) => cells.toSpliced(place, 0, names[index]));
    const header = words[0]
      .map((_, index) => `Field ${index}`)
      .toSpliced(place, 0, byAddress ? 'Email' : 'Username');
    const saved = [
      ...(hasTitle ? [['People to check in May'], []] : []),
      ...(hasHeader ? [header] : []),
      ...rows,
      ...(hasTotal ? [[`Total: ${rows.length}`]] : []),
    ];
    return { names, rows, place, saved };
  });

function separated(rows, separator, quotesAll = false) {
  const write = (cell) =>
    quotesAll || cell.includes(separator) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((cells) => `${cells.map(write).join(separator)}\r\n`).join('');
}

const FORMATS = {
  CSV: (rows) => separated(rows, ','),
  'CSV with every cell quoted': (rows) => separated(rows, ',', true),
  'CSV with semicolons': (rows) => `\ufeff${separated(rows, ';')}`,
  'pasted cells': (rows) => separated(rows, '\t'),
  'Unicode text': (rows) => Buffer.from(`\ufeff${separated(rows, '\t')}`, 'utf16le'),
  xlsx: (rows) => workbook({ Staff: rows }),
};

test.each(Object.entries(FORMATS))(
  'from %s, every person comes once, in order and with their cells, or else it asks or refuses',
  async (_, save) => {
    let chosen = 0;
    const property = fc.asyncProperty(tables, async ({ names, rows, place, saved }) => {
      const read = await readFile(save(saved)).catch((error) => error);
      if (read instanceof Error) return void expect(read).toBeInstanceOf(UnreadableFile);
      if (!read.names) return;
      chosen += 1;
      expect(read.names.filter((name) => names.includes(name))).toEqual(names);
      const own = read.table.rows.filter(({ cells }) => names.includes(cells[place]));
      expect(own.map(({ cells }) => rows[0].map((_, column) => cells[column] ?? ''))).toEqual(rows);
    });
    await fc.assert(property, { seed: 27, numRuns: 1000 });
    expect(chosen).toBeGreaterThan(300);
  },
);

test('no cell of a download can run as a formula, at whichever separator a spreadsheet splits it', async () => {
  const cell = fc.array(fc.constantFrom('x', '=1+1', '@a', '+1', ' ', ',', ';', '\t', '\n', '"'), {
    maxLength: 6,
  });
  const property = fc.asyncProperty(
    fc.constantFrom(',', ';'),
    fc.array(cell, { minLength: 2, maxLength: 2 }),
    async (separator, parts) => {
      const { table, list } = await readFile(
        `Note${separator}Email${separator}More\nx${separator}ann@example.com${separator}x`,
      );
      Object.assign(table.rows[0].cells, { 0: parts[0].join(''), 2: parts[1].join('') });
      const csv = toCsv(list, peopleIn(list), true).slice(1);
      for (const delimiter of [',', ';', '\t']) {
        // Split at its own separator, quotes count. At another, a spreadsheet may well not see them.
        const options = {
          delimiter,
          quote: delimiter === separator && '"',
          record_delimiter: ['\r\n', '\n'],
          relax_column_count: true,
        };
        expect(
          parse(csv, options)
            .flat()
            .filter((text) => /^[\s"]*[=+@]/.test(text)),
        ).toEqual([]);
      }
    },
  );
  await fc.assert(property, { seed: 27, numRuns: 1000 });
});
