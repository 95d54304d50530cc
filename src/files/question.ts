/** What a user may say about a file. The reader guesses the header and the encoding, and asks for the rest where it is not sure. */
export interface Choices {
  /** A sheet's name. */
  sheet?: string;
  /** As a spreadsheet numbers its rows. 0 says that there is no header. */
  headerRow?: number;
  /** A heading, or else a column's number from 1. A number that is not given as text is never taken for a heading. */
  column?: string | number;
  /** A label of `TextDecoder`, for a text file that is not Unicode. */
  encoding?: string;
}

export interface Option {
  /** What to give as the choice. */
  value: string;
  /** What helps to recognise it, such as a column's first cell. It may be empty. */
  hint: string;
}

/** A choice that is needed and was not made, or that names nothing in the file. */
export interface Question {
  about: keyof Choices;
  message: string;
  options: Option[];
}

const simplified = (name: string): string => name.normalize().replace(/\s+/g, ' ').trim().toLowerCase();

/** Those with exactly this name, or else those whose name differs only in case and spaces. */
export function findByName<T>(items: T[], nameOf: (item: T) => string | undefined, name: string): T[] {
  const exact = items.filter((item) => nameOf(item) === name);
  if (exact.length > 0) return exact;
  return items.filter((item) => simplified(nameOf(item) ?? '') === simplified(name));
}
