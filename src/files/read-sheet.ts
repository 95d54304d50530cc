import { nameIn } from './names.js';
import { type Show, showPlain } from './number-formats.js';
import {
  type Grid,
  isEmpty,
  isFilled,
  MAX_GRID_ROWS,
  type Row,
  tooManyRows,
  UnreadableFile,
} from './table.js';
import { type Handlers, isTrue, readXml } from './xml.js';

/** Each row is kept from column A to its last value, and any number of cells may share one long text. */
const MAX_CELLS = 30_000_000;
const MAX_CHARACTERS = 200_000_000;
const MAIL_FORMULA = /^HYPERLINK\("(mailto:[^"]+@[^"]+)"/i;

/** What a sheet's cells refer to. */
export interface Lookups {
  strings: string[];
  formats: Show[];
  /** The target of each of the sheet's links, by id. */
  links: Map<string, string>;
}

/** The column of a cell such as `B2`, from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++)
    column = column * 26 + reference.charCodeAt(index) - 64;
  return column - 1;
}

/** Collects a text from its runs, without the reading aids of Japanese. A line break is written as `_x000D_`. */
function createText() {
  let text = '';
  let beforeAid = '';
  return {
    open: {
      rPh() {
        beforeAid = text;
      },
    },
    close: {
      t(run: string) {
        text += run;
      },
      rPh() {
        text = beforeAid;
      },
    },
    take(): string {
      if (text === '') return '';
      const whole = text.replace(/_x([\da-fA-F]{4})_/g, (_, code) =>
        String.fromCharCode(Number.parseInt(code, 16)),
      );
      text = '';
      return whole;
    },
  } satisfies Handlers & { take(): string };
}

export function readSharedStrings(xml: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const text = createText();
  readXml(xml, { open: text.open, close: { ...text.close, si: () => strings.push(text.take()) } });
  return strings;
}

function show(value: string, type: string, style: string, { strings, formats }: Lookups): string {
  if (value === '') return '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
  if (type === 'd') return value.replace(/T00:00:00(\.0+)?Z?$/, '').replace('T', ' ');
  return type === '' || type === 'n' ? (formats[Number(style)] ?? showPlain)(value) : value;
}

/** A cell may show a name and link to the address. Where its row has no other address, this writes it in. */
function addMailLinks(rows: Row[], links: [row: number, column: number, target: string][]): void {
  if (links.length === 0) return;
  const lacking = rows.filter(({ cells }) => !cells.some((cell) => cell.includes('@')));
  const byNumber = new Map(lacking.map(({ number, cells }) => [number, cells]));
  for (const [number, column, target] of links) {
    const cells = byNumber.get(number);
    if (cells?.[column] && /^mailto:/i.test(target))
      cells[column] += ` <${nameIn(target.replaceAll('%40', '@'))}>`;
  }
}

/** The cells of a sheet as it shows them. Those of hidden columns are only counted. */
export function readSheet(
  xml: Uint8Array | undefined,
  lookups: Lookups,
): Pick<Grid, 'rows' | 'hiddenColumns'> {
  const rows: Row[] = [];
  const links: Parameters<typeof addMailLinks>[1] = [];
  const isHiddenColumn = new Uint8Array(2 ** 14);
  const hiddenColumns = new Set<number>();
  const inline = createText();
  let row: Row = { number: 0, cells: [] };
  let cell = { column: -1, type: '', style: '', value: '' };
  let [cellCount, characters] = [0, 0];

  function endCell(): void {
    const { column, type, style, value } = cell;
    const text = inline.take() || show(value, type, style, lookups);
    if (!isFilled(text)) return;
    if (isHiddenColumn[column]) return void hiddenColumns.add(column);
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
      },
      c(attribute) {
        const column = columnOf(attribute('r'));
        cell = {
          column: column < 0 ? cell.column + 1 : column,
          type: attribute('t'),
          style: attribute('s'),
          value: '',
        };
      },
      hyperlink(attribute) {
        const reference = attribute('ref');
        const target = lookups.links.get(attribute('r:id')) ?? '';
        links.push([Number(/\d+/.exec(reference)?.[0]), columnOf(reference), target]);
      },
    },
    close: {
      ...inline.close,
      v(value) {
        cell.value = value;
      },
      f(formula) {
        const target = MAIL_FORMULA.exec(formula)?.[1];
        if (target) links.push([row.number, cell.column, target]);
      },
      c: endCell,
      row() {
        if (!isEmpty(row.cells) && rows.push(row) > MAX_GRID_ROWS) throw tooManyRows();
      },
    },
  });
  addMailLinks(rows, links);
  return { rows, hiddenColumns: hiddenColumns.size };
}
