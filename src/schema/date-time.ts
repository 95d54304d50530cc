import type { Builder } from './builder.js';

const DATE_TIME_SPEC = 'https://scalars.graphql.org/andimarek/date-time';

export function defineDateTime(builder: Builder): void {
  builder.scalarType('DateTime', {
    description: 'An instant in UTC, such as `2018-09-06T15:34:44.000Z`.',
    specifiedByURL: DATE_TIME_SPEC,
    serialize: (instant) => instant,
  });
}
