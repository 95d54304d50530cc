import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/files.js';
import { brokenLinks, manualPages } from './support/links.js';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');

test('every link leads to a file, and to its heading', () => {
  expect(brokenLinks(ROOT, [...manualPages(ROOT), 'CONTRIBUTING.md'])).toEqual([]);
});

test('the manual stays short, and the README lists all of it', () => {
  const pages = manualPages(ROOT);
  expect(pages.length).toBeLessThanOrEqual(12);
  expect(pages.map(read).join(' ').split(/\s+/).length).toBeLessThanOrEqual(11_000);
  for (const page of pages.slice(1)) expect(read('README.md')).toContain(`](${page}) `);
});

test('the libraries that CONTRIBUTING.md calls pinned have an exact version', () => {
  const { dependencies } = JSON.parse(read('package.json'));
  const pinned = ['got', 'graphql', 'graphql-jit', 'graphql-yoga', 'hpagent', '@whatwg-node/promise-helpers'];
  for (const name of [...pinned, '@apollo/subgraph']) expect(dependencies[name], name).toMatch(/^[\d.]+$/);
});
