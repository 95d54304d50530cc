import { expect, test } from 'vitest';
import { projectFile, ROOT } from './support/files.js';
import { brokenLinks, manualPages } from './support/links.js';

test('every link leads to a file, and to its heading', () => {
  expect(brokenLinks(ROOT, [...manualPages(ROOT), 'CONTRIBUTING.md'])).toEqual([]);
});

test('the README lists every page of the manual', () => {
  const pages = manualPages(ROOT);
  const readme = projectFile('README.md').replace(/ +\|/g, ' |');
  for (const page of pages.slice(1)) expect(readme).toContain(`](${page}) |`);
});
