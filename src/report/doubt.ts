import { plural } from '../client/format.js';
import { GUEST_NAME } from '../files/names.js';
import { isUnknownToRsa, type Person } from './person.js';

const SAMPLE_SIZE = 20;
const SMALLEST_SAMPLE = 5;

const HINTS: [RegExp, string][] = [
  [
    GUEST_NAME,
    'A name with #EXT# is the sign-in name that Entra gives a guest. Use the column with their mail address.',
  ],
  [
    /\S[,;\t|]\S/,
    'A name holds a separator, so each whole row may be inside one pair of quotes. Save the file with a cell for each value.',
  ],
];

/** The people by whom a list is judged: its first 20 names. A list of fewer than five is not judged. */
export function sampleOf(people: Person[]): Person[] {
  const sample = people.filter(({ isSettled }) => !isSettled).slice(0, SAMPLE_SIZE);
  return sample.length < SMALLEST_SAMPLE ? [] : sample;
}

/** What the form of their names suggests, for those of these people whom RSA does not know. */
export function hintsFor(people: Person[]): string[] {
  const names = people.filter(isUnknownToRsa).map(({ name }) => name);
  return HINTS.filter(([form]) => names.some((name) => form.test(name))).map(([, hint]) => hint);
}

export const describeDoubt = (sample: Person[]): { cause: string; advice: string } => ({
  cause: `RSA knows none of the first ${plural(sample.length, 'name')}`,
  advice: 'The column may not hold the addresses or usernames that people have in RSA.',
});
