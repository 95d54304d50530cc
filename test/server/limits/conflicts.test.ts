import fc from 'fast-check';
import { isAbstractType, OverlappingFieldsCanBeMergedRule, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { createSchema } from '../../../src/schema/index.js';
import { measure } from '../../../src/server/limits/shape.js';
import { serveScripted } from '../../support/service.js';

const schema = createSchema();
const oneOf = (...values) => fc.constantFrom(...values);
const setOf = (item) =>
  fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => `{ ${items.join(' ')} }`);
const field = (...parts) => fc.tuple(oneOf('', '', 'a:', 'b:'), ...parts).map((texts) => texts.join(' '));

const item = setOf(field(oneOf('name', 'name', '__typename')));
const lists = oneOf('authenticators', 'authenticators(includeBrowsers: true)', 'hardwareTokens');
const user = setOf(fc.oneof(field(oneOf('id', '__typename')), field(lists, item), oneOf('...F')));
const root = fc.oneof(
  field(oneOf('me', 'user(id: 1)', 'user(id: "1")', 'user(id: $id)'), user),
  field(
    oneOf(
      ...['{ a: 1, b: [2] }', '{ b: [2], a: 1 }', '{ a: 1 }'].map(
        (it) => `_entities(representations: ${it})`,
      ),
    ),
    user.map((set) => `{ a: __typename ... on User ${set} }`),
  ),
);

test('each abstract type has one possible type, which the rule relies on', () => {
  const abstract = Object.values(schema.getTypeMap()).filter(isAbstractType);
  expect(abstract.map((type) => schema.getPossibleTypes(type).length)).toEqual([1]);
});

test("it finds a conflict exactly where graphql's own rule does", () => {
  const seen = new Set();
  const property = fc.property(setOf(root), field(lists, item), (selection, inFragment) => {
    const document = parse(`query ($id: ID!) ${selection} fragment F on User { ${inFragment} }`);
    const hasConflict = validate(schema, document, [OverlappingFieldsCanBeMergedRule]).length > 0;
    seen.add(hasConflict);
    expect(measure(document).conflict !== undefined).toBe(hasConflict);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
  expect(seen.size).toBe(2);
});

test.each([
  ['{ a: me { id } a: __typename }', '"me" and "__typename" are different fields'],
  ['{ user(id: 1) { id } user(id: 2) { id } }', 'they have differing arguments'],
])('%s is not valid, since %s', async (text, reason) => {
  const { errors } = await (await serveScripted()).query(text);
  expect(errors).toMatchObject([
    {
      message: expect.stringContaining(reason),
      locations: [{}, {}],
      extensions: { code: 'GRAPHQL_VALIDATION_FAILED' },
    },
  ]);
});
