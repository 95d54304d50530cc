import { addMailLinks, type Link, linkInFormula } from './mail-links.js';
import { type Show, showPlain } from './number-formats.js';
import { createText } from './rich-text.js';
import {
  type Grid,
  isFilled,
  type LeftOut,
  MAX_GRID_ROWS,
  type Row,
  tooManyRows,
  UnreadableFile,
} from './table.js';
import { isTrue, readXml } from './xml.js';

/** Each row is kept from column A to its last value, and any number of cells may share one long text. */
const MAX_CELLS = 30_000_000;
const MAX_CHARACTERS = 200_000_000;

/** What the workbook says about a sheet's cells. */
interface Context {
  strings: string[];
  formats: Show[];
  /** The target of each of the sheet's links, by id. */
  links: Map<string, string>;
  awaitsCalculation: boolean;
}

interface Cell {
  column: number;
  type: string;
  style: string;
  value?: string;
  formula?: string;
}

/** The column of a cell such as `B2`, from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++)
    column = column * 26 + reference.charCodeAt(index) - 64;
  return column - 1;
}

/** Scripts write a formula without its value, or with 0 and a request to calculate it when the workbook is opened. */
function lacksValue({ type, value }: Cell, { awaitsCalculation }: Context): boolean {
  if (value === '') return type !== 'str';
  return value === undefined || (value === '0' && awaitsCalculation);
}

/** A formula with no stored value is given as it was written, so that its row is not lost. */
function show(cell: Cell, context: Context): string {
  const { type, style, formula, value } = cell;
  // The cells that share a formula do not repeat it.
  if (formula !== undefined && lacksValue(cell, context)) return `=${formula || 'shared formula'}`;
  if (!value) return '';
  if (type === 's') return context.strings[Number(value)] ?? missingString(value);
  if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
  if (type === 'd') return value.replace(/T00:00:00(\.0+)?Z?$/, '').replace('T', ' ');
  return type === '' || type === 'n' ? (context.formats[Number(style)] ?? showPlain)(value) : value;
}

function missingString(index: string): never {
  throw new Error(`The shared string ${index} is missing.`);
}

/** The cells of a sheet as it shows them. Those of hidden columns are only counted. */
export function readSheet(
  xml: Uint8Array | undefined,
  context: Context,
): Pick<Grid, 'rows' | 'leftOut' | 'hiddenColumns'> {
  const rows: Row[] = [];
  const leftOut: LeftOut[] = [];
  const links: Link[] = [];
  const isHiddenColumn = new Uint8Array(2 ** 14);
  const hiddenColumns = new Set<number>();
  const inline = createText();
  let row: Row = { number: 0, cells: [] };
  let cell: Cell = { column: -1, type: '', style: '' };
  let hasHiddenCell = false;
  let [cellCount, characters] = [0, 0];

  function endCell(): void {
    const { column } = cell;
    const text = inline.take() || show(cell, context);
    if (!isFilled(text)) return;
    if (isHiddenColumn[column]) {
      hiddenColumns.add(column);
      hasHiddenCell = true;
      return;
    }
    cellCount += Math.max(0, column + 1 - row.cells.length);
    characters += text.length;
    if (cellCount > MAX_CELLS || characters > MAX_CHARACTERS) {
      throw new UnreadableFile(
        'A sheet is too large: it has over 30 million cells, or over 200 million characters. Copy the column of people into a new workbook.',
      );
    }
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = text;
  }

  function endRow(): void {
    if (row.cells.length > 0) rows.push(row);
    else if (hasHiddenCell)
      leftOut.push({ number: row.number, text: '', reason: 'with cells only in hidden columns' });
    if (rows.length + leftOut.length > MAX_GRID_ROWS) throw tooManyRows();
  }

  readXml(xml, {
    open: {
      ...inline.open,
      col(attribute) {
        if (isTrue(attribute('hidden')) || attribute('width') === '0')
          isHiddenColumn.fill(1, Number(attribute('min')) - 1, Number(attribute('max')));
      },
      // Some writers leave out the numbers of rows and the places of cells, which then follow the one before.
      row(attribute) {
        row = { number: Number(attribute('r')) || row.number + 1, cells: [] };
        if (isTrue(attribute('hidden'))) row.isHidden = true;
        cell.column = -1;
        hasHiddenCell = false;
      },
      c(attribute) {
        const column = columnOf(attribute('r'));
        cell = {
          column: column < 0 ? cell.column + 1 : column,
          type: attribute('t'),
          style: attribute('s'),
        };
      },
      hyperlink(attribute) {
        const reference = attribute('ref');
        const target = context.links.get(attribute('r:id')) ?? '';
        links.push([Number(/\d+/.exec(reference)?.[0]), columnOf(reference), target]);
      },
    },
    close: {
      ...inline.close,
      v(value) {
        cell.value = value;
      },
      f(formula) {
        cell.formula = formula;
        const target = linkInFormula(formula);
        if (target) links.push([row.number, cell.column, target]);
      },
      c: endCell,
      row: endRow,
    },
  });
  addMailLinks(rows, links);
  return { rows, leftOut, hiddenColumns: hiddenColumns.size };
}
