// The way in to this folder. The page calls its two halves itself, since it runs `readFile` in a worker.
import { choose, type Outcome } from './choose.js';
import { ENCODINGS, isEncoding } from './encodings.js';
import type { Choices } from './question.js';
import { quote } from './quote.js';
import { readFile } from './read-file.js';

/**
 * Reads the people in a CSV, TSV, plain list or xlsx file. It gives either the `list` or a `question`, whose answer goes
 * into the `choices` of the next call. `describeList` puts a list into words, with its header and all that was left out.
 *
 * It rejects with an `UnreadableFile` where no choice would help.
 */
export async function readPeople(source: Blob, choices: Choices = {}): Promise<Outcome> {
  const { encoding } = choices;
  if (encoding !== undefined && !isEncoding(encoding)) {
    const message = `There is no encoding ${quote(encoding)}.`;
    return { question: { about: 'encoding', message, options: ENCODINGS } };
  }
  return choose(await readFile(source, encoding), choices);
}
