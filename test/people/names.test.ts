import { expect, test } from 'vitest';
import { lookupsFor } from '../../src/people/names.js';

const ANN = ['email ann@example.org', 'username ann@example.org'];

test.each([
  [' jdoe ', ['username jdoe']],
  ['ann@example.org', ANN],
  ['CORP\\jdoe', ['username CORP\\jdoe', 'username jdoe']],
  ['CORP\\ann@example.org', ['email CORP\\ann@example.org', 'username CORP\\ann@example.org', ...ANN]],
  ['CORP\\', ['username CORP\\']],
  ['Ann Lee <ann@example.org>', ANN],
  ['"Lee, Ann" < ann@example.org > ', ANN],
  ['ann@example.org <ann@example.org>', ANN],
  ['Ann <Sales>', ['username Ann <Sales>']],
  ['Ann <ann@example.org>, Bo <bo@example.org>', []],
  ['ann@example.org; bo@example.org', []],
  [' ', []],
])('%j is tried as %j', (text, expected) => {
  expect(lookupsFor(text).map(({ kind, value }) => `${kind} ${value}`)).toEqual(expected);
});
