import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask, codes } from '../support/http.js';
import { manyIds, serveScripted } from '../support/service.js';
import { AS_PERSON, entitiesRequest, ourFields } from './company.js';

const PLAIN = { FEDERATION_KEY: 'email' };
const RENAMED = { ...AS_PERSON, FEDERATION_PATH: '/subgraph' };
const addresses = (count) => manyIds(count).map((name) => `${name}@example.com`);

/** Gives a function that sends a request, and gives the message of the limit that it is past. */
async function start(env, MAX_LOOKUPS) {
  const { origin } = await serveScripted(undefined, { ...env, MAX_LOOKUPS });
  return async ({ query, variables }) => {
    const result = await ask(origin + (env.FEDERATION_PATH ?? '/graphql'), query, { variables });
    expect(codes(result)).toEqual(result.data ? [] : ['LIMIT_EXCEEDED']);
    return result.errors?.[0].message;
  };
}

/** Ways to write one selection, each of which gives the same answer. */
const FORMS = [
  (selection) => [selection],
  (selection) => [`... { ${selection} }`],
  (selection) => [`${selection} ${selection}`],
  (selection, name) => [`...${name}`, `fragment ${name} on Person { ${selection} }`],
  (selection, name) => [
    `...${name}`,
    `fragment ${name} on _Entity { ...${name}In } fragment ${name}In on Person { ${selection} }`,
  ],
];

test('a prefixed, aliased and fragmented query is limited exactly as a plain one', async () => {
  const [askPlain, askRenamed] = await Promise.all([start(PLAIN, '12'), start(RENAMED, '12')]);
  const [plainFields, renamedFields] = [PLAIN, RENAMED].map(ourFields);
  const withoutNames = (message) => message?.replace(/, for .*?\./, '.');
  const picks = fc.uniqueArray(
    fc.record({ field: fc.nat(plainFields.length - 1), form: fc.constantFrom(...FORMS) }),
    { minLength: 1, selector: ({ field }) => field },
  );
  const refused = new Set();

  const property = fc.asyncProperty(picks, fc.integer({ min: 1, max: 13 }), async (picked, count) => {
    const people = addresses(count);
    const plain = picked.map(({ field }) => plainFields[field].selection).join(' ');
    const parts = picked.map(({ field, form }) =>
      form(`a${field}: ${renamedFields[field].selection}`, `F${field}`),
    );
    const renamed = entitiesRequest(RENAMED, parts.map(([selection]) => selection).join(' '), people);
    renamed.query += parts.map(([, fragments = '']) => fragments).join(' ');

    const expected = await askPlain(entitiesRequest(PLAIN, plain, people));
    expect(withoutNames(await askRenamed(renamed))).toBe(withoutNames(expected));
    refused.add(expected !== undefined);
  });
  await fc.assert(property, { seed: 33, numRuns: 100 });
  expect(refused.size).toBe(2);
});

test.each([
  ['mfaAuthenticators { id }', 1, 'mfaAuthenticators'],
  ['a: mfaHardwareTokens { name } b: mfaHardwareTokens { name }', 2, 'mfaHardwareTokens'],
  ['mfaEnrollment mfaAccount { status }', 3, 'mfaEnrollment, mfaAccount'],
  ['mfaFindings { code }', 2, 'mfaFindings'],
  ['mfaEvents { code }', 10, 'mfaEvents'],
])(
  "%s counts as %i for each person, and the refusal has the company's names",
  async (selection, each, names) => {
    const refusalOf = await start(RENAMED, '30');
    const askAbout = (count) => refusalOf(entitiesRequest(RENAMED, selection, addresses(count)));

    expect(await askAbout(30 / each)).toBeUndefined();
    expect(await askAbout(30 / each + 1)).toContain(`Each user counts as ${each}, for ${names}.`);
  },
);

test("a long key counts wherever the answer repeats it, under the company's name for it", async () => {
  const refusalOf = await start(RENAMED);
  const selection = manyIds(1000).map((alias) => `${alias}: workEmail`);
  const askAbout = (key) => refusalOf(entitiesRequest(RENAMED, selection, [key]));

  expect(await askAbout('ana@example.com')).toBeUndefined();
  expect(await askAbout('x'.repeat(100_000))).toContain('users × selected fields');
});
