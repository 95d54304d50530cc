export const MAX_BYTES = 20 * 2 ** 20;
export const MAX_ROWS = 100_000;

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

/** The cells of a sheet or a text file, before anything is known about them. */
export interface Grid {
  /** The sheet's name. */
  name?: string;
  separator: string;
  rows: string[][];
}

/** A grid with only its people's rows. They and the header are all as long as each other. */
export interface Table extends Grid {
  header: string[] | undefined;
  /** The text of each title or total that is not among the rows. */
  leftOut: string[];
}

export interface Place {
  table: number;
  column: number;
}

export interface PeopleFile {
  tables: Table[];
  /** The columns that could hold the people. Unless there is just one, the page asks. */
  likely: Place[];
}

/** Its message is for whoever chose the file. */
export class UnreadableFile extends Error {}

export const tooManyRows = (): UnreadableFile =>
  new UnreadableFile('The list has over 100,000 rows. Split it, and run a report for each part.');

export const isFilled = (cell = ''): boolean => /[^\s\p{Cf}]/u.test(cell);
