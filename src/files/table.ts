export const MAX_BYTES = 20 * 2 ** 20;
export const MAX_ROWS = 100_000;
/** Leaves room for titles, totals and repeated headers. */
export const MAX_GRID_ROWS = MAX_ROWS + 10_000;

export const LINE_BREAK = /\r\n?|\n/;

/** The columns that the download adds. */
export const ADDED_COLUMNS = [
  'result',
  'authenticators',
  'usable hardware tokens',
  'other hardware tokens',
  'account status',
  'locked methods',
  'error',
];

export interface Row {
  /** As a spreadsheet numbers it, from 1. */
  number: number;
  /** Empty cells at the end may be missing. */
  cells: string[];
  isHidden?: boolean;
}

/** A row that is neither a person nor the header. */
export interface LeftOut {
  number: number;
  text: string;
  /** It completes "Left out …", as in "above the header". */
  reason: string;
}

/** A sheet or a text file, before anything is guessed about it. */
export interface Grid {
  /** The sheet's name. */
  name?: string;
  isHidden?: boolean;
  /** How many hidden columns have anything in them. Their cells are not read. */
  hiddenColumns?: number;
  /** The separator of the download. */
  separator: ',' | ';';
  /** Without the empty ones. */
  rows: Row[];
  /** What is not in `rows`, whichever row is the header. */
  leftOut: LeftOut[];
}

export interface PeopleFile {
  grids: Grid[];
  /** The code page in which a file was read that is not Unicode. It is a guess, unless the user chose it. */
  encoding?: string;
}

/** A grid, once its header is chosen. */
export interface Table {
  grid: Grid;
  /** The header's number, or 0 for none. */
  headerRow: number;
  header: string[] | undefined;
  /** The people's rows. */
  rows: Row[];
  /** The columns that have anything in them, but for those that an earlier download added. */
  columns: number[];
  hasEarlierResults: boolean;
  /** Every other row that is not empty. */
  leftOut: LeftOut[];
}

/** Its message is for whoever chose the file. */
export class UnreadableFile extends Error {}

export const tooManyRows = (): UnreadableFile =>
  new UnreadableFile('The list has over 100,000 rows. Split it, and run a report for each part.');

export const isFilled = (cell = ''): boolean => /[^\s\p{Cf}]/u.test(cell);

export const hasLetterOrDigit = (cell: string): boolean => /[\p{L}\p{N}]/u.test(cell);

/** The line of dashes under a header has none. */
export const hasText = ({ cells }: Row): boolean => cells.some(hasLetterOrDigit);

export const textOf = ({ cells }: Row): string => cells.filter(isFilled).join(' ').trim();

/** Numbers these rows from 1, and leaves out the empty ones. */
export const toRows = (records: string[][]): Row[] =>
  records.flatMap((cells, index) => (cells.some(isFilled) ? { number: index + 1, cells } : []));
