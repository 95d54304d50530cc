import type { Failure } from '../people/person.js';
import { type Explanation, explain } from './errors.js';

/** A part of what is known about a person, with the error behind its failure. */
export type Settled<T> =
  | { value: T; failure?: undefined }
  | { value?: undefined; failure: Failure & Explanation['extensions'] & { error: unknown } };

/** Turns a failure into a value. An unexpected error is a bug, and is thrown on. */
export async function settle<T>(read: T | Promise<T>): Promise<Settled<T>> {
  try {
    return { value: await read };
  } catch (error) {
    const explained = explain(error);
    if (!explained) throw error;
    // The first sentence has the cause. The rest is advice for a programmer.
    const message = explained.message.replace(/(?<=\.) .*/, '');
    return { failure: { ...explained.extensions, message, error } };
  }
}

/**
 * Throws where no list came, and one failed because there is no such user. A refused id says so too, unless RSA itself
 * gave that id, as `wasFound` says.
 */
export function checkUserExists(lists: Settled<unknown>[], wasFound: boolean): void {
  if (lists.some(({ value }) => value)) return;
  for (const { failure } of lists) {
    if (failure?.reason === 'NO_SUCH_USER' || (failure?.code === 'BAD_USER_INPUT' && !wasFound))
      throw failure.error;
  }
}
