import { type Lookup, lookupsFor } from '../people/names.js';
import { CodedError, explain, NoSuchUser } from './errors.js';

const NO_NAME = new CodedError('BAD_USER_INPUT', 'A name must not be empty, or hold several addresses.');
const NO_ONE = new NoSuchUser('name');

/**
 * Tries each lookup for a name until one finds a user. Only a lookup that is answered or refused leads on to the next:
 * after one that has failed, the next might find someone else.
 */
export async function findByName<T>(name: string, find: (lookup: Lookup) => Promise<T>): Promise<T> {
  let unclear: unknown;
  let denied: unknown;
  let refused: unknown;
  for (const lookup of lookupsFor(name)) {
    try {
      return await find(lookup);
    } catch (error) {
      const { code, reason, upstreamStatus } = explain(error)?.extensions ?? {};
      if (reason === 'UNCLEAR') unclear ??= error;
      else if (reason === 'NO_SUCH_USER') denied = NO_ONE;
      // RSA takes the name to be malformed, or it is not one of a self-service caller's own.
      else if (upstreamStatus === 400 || code === 'FORBIDDEN') refused ??= error;
      else throw error;
    }
  }
  throw unclear ?? denied ?? refused ?? NO_NAME;
}
