import { UNREADABLE } from '../rsa/read-values.js';
import { CodedError } from './errors.js';

const UNREADABLE_VALUE = new CodedError(
  'UPSTREAM_BAD_RESPONSE',
  'RSA sent a value that could not be read.',
  200,
);

/** An item ready for GraphQL, which fails just that field where it finds an `Error` in place of a value. */
export type Shown<Item> = { [Name in keyof Item]: Exclude<Item[Name], typeof UNREADABLE> };

/** Puts errors in place of unreadable values. The fields then need no resolvers, which makes compiled queries faster. */
export const withErrors = (item: object): object =>
  Object.fromEntries(
    Object.entries(item).map(([name, value]) => [name, value === UNREADABLE ? UNREADABLE_VALUE : value]),
  );

/** The values of an enum for Pothos, from their descriptions. */
export function describeValues<Name extends string>(descriptions: Record<Name, string>) {
  const values = Object.entries<string>(descriptions).map(([name, description]) => [name, { description }]);
  return Object.fromEntries(values) as Record<Name, { description: string }>;
}
