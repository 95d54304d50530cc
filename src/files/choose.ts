import { chooseColumn } from './choose-column.js';
import { chooseSheet } from './choose-sheet.js';
import { type Entry, entriesOf } from './entries.js';
import type { Choices, Question } from './question.js';
import { excerpt } from './quote.js';
import { type Grid, type PeopleFile, type Table, textOf } from './table.js';
import { toTable } from './to-table.js';

const ROWS_TO_OFFER = 10;

export interface PeopleList {
  file: PeopleFile;
  /** It has the header's cells, the people's rows, and the rows that were left out. */
  table: Table;
  /** The index of the people's cell in each row. */
  column: number;
  /** One for each of the table's rows. */
  entries: Entry[];
}

/** A question comes with the table that it is about, once the sheet is known. */
export type Outcome = { list: PeopleList } | { question: Question; table?: Table };

function askForHeader({ rows }: Grid, message: string): Question {
  const first = rows
    .slice(0, Math.min(ROWS_TO_OFFER, rows.length - 1))
    .map((row) => ({ value: String(row.number), hint: excerpt(textOf(row)) }));
  return { about: 'headerRow', message, options: [{ value: '0', hint: 'no header' }, ...first] };
}

/** Settles the sheet, the header and the column, in that order, and stops at the first that is open. */
export function choose(file: PeopleFile, choices: Choices): Outcome {
  const grid = chooseSheet(file.grids, choices.sheet);
  if ('about' in grid) return { question: grid };

  const table = toTable(grid, choices.headerRow);
  const { headerRow, header, rows } = table;
  if (headerRow !== 0 && !header)
    return { question: askForHeader(grid, `Row ${headerRow} is empty, so it cannot be the header.`), table };
  if (rows.length === 0)
    return { question: askForHeader(grid, 'There are no rows of people under the header.'), table };

  const chosen = chooseColumn(table, choices.column);
  if ('about' in chosen) return { question: chosen, table };
  return { list: { file, ...chosen, entries: entriesOf(chosen.table, chosen.column) } };
}
