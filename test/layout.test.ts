import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/files.js';

test.each([
  ['server', ['schema', 'rsa', 'quota']],
  ['schema', ['rsa', 'quota']],
  ['rsa', ['quota']],
  ['quota', []],
  ['sandbox', []],
])('src/%s imports only from %j', (folder, allowed) => {
  const dir = join(ROOT, 'src', folder);
  const source = readdirSync(dir)
    .map((file) => readFileSync(join(dir, file), 'utf8'))
    .join('');
  const imported = [...source.matchAll(/'\.\.\/(\w+)\//g)].map((match) => match[1]);
  expect(imported.filter((name) => !allowed.includes(name))).toEqual([]);
});
