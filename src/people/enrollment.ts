import { type TokenFacts, usabilityOf } from './hardware-token.js';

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
  const usabilities = tokens?.map((token) => usabilityOf(token, now));
  if (authenticators?.length || usabilities?.includes('USABLE')) return 'REGISTERED';
  if (!authenticators || !usabilities) return undefined;
  if (usabilities.includes('UNKNOWN')) return 'UNKNOWN';
  return usabilities.length > 0 ? 'NONE_USABLE' : 'NONE';
}
