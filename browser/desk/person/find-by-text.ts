import { isUnknownName } from '../../../src/client/part';
import { withoutDomain } from '../../../src/people/names';
import { type Found, findByName, type LookUpOptions, search } from './look-up';
import { searchByName, wordsOf } from './search-by-name';

const MIN_SEARCH_LENGTH = 2;
const MAY_EXIST = 'This person may still exist.';

/**
 * The person with this address or username, or else those whose address has the text or a word of it. It gives "no such
 * user" only when RSA has said so at every step.
 */
export async function findByText(text: string, options: LookUpOptions): Promise<Found> {
  const { person, failure } = await findByName(text, options);
  if (!failure) return { person };
  const isUnknown = isUnknownName(failure);
  // A 404 that does not say what is missing may come from a wrong route, so a search can still find the person.
  if (!isUnknown && failure.code !== 'NOT_FOUND') return { failure };

  const part = withoutDomain(text);
  const isTooShort = [...part].length < MIN_SEARCH_LENGTH;
  if (isTooShort && isUnknown) return { isTooShort };
  if (isTooShort || !options.readsDirectory) return { failure };

  const words = wordsOf(part);
  const searched = await (words.length > 1 ? searchByName(words, options) : search(part, options));
  const fault = isUnknown ? searched.failure : failure;
  if (searched.hits?.hits.length)
    return { hits: searched.hits, failure: fault, meaning: 'The person whom you mean may not be listed.' };
  if (!isUnknown) return { failure, meaning: MAY_EXIST };
  if (fault) return { failure: fault, meaning: `The search of addresses failed. ${MAY_EXIST}` };
  return { failure, meaning: `No address contains ${words.length > 1 ? 'a word of ' : ''}this text.` };
}
