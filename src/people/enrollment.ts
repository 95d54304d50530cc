import { type TokenFacts, type Usability, usabilityOf } from './hardware-token.js';

export type Enrollment = 'REGISTERED' | 'NONE_USABLE' | 'NONE' | 'UNKNOWN';

/**
 * Whether a person has something to sign in with. Remembered browsers are no way to sign in, so `authenticators` must
 * be without them. A list is undefined when it is not known, and so is the result when it depends on that list.
 */
export function enrollmentOf(
  authenticators: unknown[] | undefined,
  tokens: TokenFacts[] | undefined,
  now: number,
): Enrollment | undefined {
  return enrollmentFrom(
    authenticators?.length,
    tokens?.map((token) => usabilityOf(token, now)),
  );
}

/** The same, from the number of authenticators and the usability of each hardware token. */
export function enrollmentFrom(
  authenticators: number | undefined,
  usabilities: Usability[] | undefined,
): Enrollment | undefined {
  if (authenticators || usabilities?.includes('USABLE')) return 'REGISTERED';
  if (authenticators === undefined || !usabilities) return undefined;
  if (usabilities.includes('UNKNOWN')) return 'UNKNOWN';
  return usabilities.length > 0 ? 'NONE_USABLE' : 'NONE';
}
