import { expect, test } from 'vitest';
import { projectFile } from './support/files.js';

const PERMISSIVE = [
  'MIT',
  'ISC',
  '0BSD',
  'BSD-2-Clause',
  'BSD-3-Clause',
  'Apache-2.0',
  'BlueOak-1.0.0',
  'CC0-1.0',
];

const readme = projectFile('README.md');
const { packages } = JSON.parse(projectFile('package-lock.json'));

/** The packages with a licence that is neither permissive nor named in the README. `(A OR B)` leaves the choice to us. */
const withOtherLicences = (entries) =>
  entries
    .filter(([, { license = 'no licence given' }]) => {
      const choices = license.replace(/^\(|\)$/g, '').split(' OR ');
      return !choices.some((choice) => PERMISSIVE.includes(choice) || readme.includes(choice));
    })
    .map(([path, { license }]) => `${path}: ${license}`);

test('every package that is installed to run the service has a permissive licence, or one that the README names', () => {
  const atRunTime = Object.entries(packages).filter(([, { dev }]) => !dev);
  expect(atRunTime.map(([path]) => path)).toContain('node_modules/graphql-yoga');
  expect(withOtherLicences(atRunTime)).toEqual([]);
});

test("the check would find Apollo's federation code, which only the tests and examples use", () => {
  expect(withOtherLicences(Object.entries(packages))).toContain(
    'node_modules/@apollo/federation-internals: Elastic-2.0',
  );
});
