import { UNREADABLE } from '../rsa/read-values.js';
import type { Builder } from './builder.js';
import { CodedError } from './errors.js';

const DATE_TIME_SPEC = 'https://scalars.graphql.org/andimarek/date-time';
const UNREADABLE_VALUE = new CodedError(
  'UPSTREAM_BAD_RESPONSE',
  'RSA sent a value that could not be read.',
  200,
);

/** An item ready for GraphQL, which fails just that field where it finds an `Error` in place of a value. */
export type Shown<Item> = { [Name in keyof Item]: Exclude<Item[Name], typeof UNREADABLE> };

function isReadable<Item extends object>(item: Item): boolean {
  for (const name in item) if (item[name] === UNREADABLE) return false;
  return true;
}

const withErrors = (item: object): object =>
  Object.fromEntries(
    Object.entries(item).map(([name, value]) => [name, value === UNREADABLE ? UNREADABLE_VALUE : value]),
  );

/** Puts errors in place of unreadable values. The fields then need no resolvers, which makes compiled queries faster. */
export function show<Item extends object>(list: Item[]): Shown<Item>[] {
  return (list.every(isReadable) ? list : list.map(withErrors)) as Shown<Item>[];
}

export function defineDateTime(builder: Builder): void {
  builder.scalarType('DateTime', {
    description: 'An instant in UTC, such as `2018-09-06T15:34:44.000Z`.',
    // The first is for introspection, the second for the subgraph's SDL.
    specifiedByURL: DATE_TIME_SPEC,
    directives: [{ name: 'specifiedBy', args: { url: DATE_TIME_SPEC } }],
    serialize: (instant) => instant,
  });
}
