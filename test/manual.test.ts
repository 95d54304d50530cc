import { expect, test } from 'vitest';
import { projectFile, ROOT } from './support/files.js';
import { brokenLinks, manualPages } from './support/links.js';

test('every link leads to a file, and to its heading', () => {
  expect(brokenLinks(ROOT, [...manualPages(ROOT), 'CONTRIBUTING.md'])).toEqual([]);
});

test('the manual stays short, and the README lists all of it', () => {
  const pages = manualPages(ROOT);
  expect(pages.length).toBeLessThanOrEqual(12);
  expect(
    pages
      .map((page) => projectFile(page))
      .join(' ')
      .split(/\s+/).length,
  ).toBeLessThanOrEqual(14_000);
  const readme = projectFile('README.md').replace(/ +\|/g, ' |');
  for (const page of pages.slice(1)) expect(readme).toContain(`](${page}) |`);
});

test('the libraries that CONTRIBUTING.md calls pinned have an exact version', () => {
  const { dependencies } = JSON.parse(projectFile('package.json'));
  const pinned = ['got', 'graphql', 'graphql-jit', 'graphql-yoga', 'hpagent', '@whatwg-node/promise-helpers'];
  for (const name of [...pinned, '@apollo/subgraph']) expect(dependencies[name], name).toMatch(/^[\d.]+$/);
});
