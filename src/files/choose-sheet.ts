import { findByName, type Option, type Question } from './question.js';
import { quote } from './quote.js';
import type { Grid } from './table.js';

/** A text file has none. */
export const sheetOptions = (grids: Grid[]): Option[] =>
  grids.flatMap(({ name, isHidden }) =>
    name === undefined ? [] : { value: name, hint: isHidden ? 'hidden' : '' },
  );

/** The sheet with this name. Without a name, the only visible one. */
export function chooseSheet(grids: Grid[], name: string | undefined): Grid | Question {
  const [grid, ...others] =
    name === undefined
      ? grids.filter(({ isHidden }) => !isHidden)
      : findByName(grids, (each) => each.name, name);
  if (grid && others.length === 0) return grid;

  const options = sheetOptions(grids);
  const ask = (message: string): Question => ({ about: 'sheet', message, options });
  if (name === undefined) return ask('Which sheet holds the people?');
  if (options.length === 0) return ask('The file is text, so it has no sheets.');
  return ask(`The workbook has no sheet ${quote(name)} with anything in it.`);
}
