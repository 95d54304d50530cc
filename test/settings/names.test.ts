import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SETTING_NAMES } from '../../src/settings/names.js';
import { projectFile, ROOT } from '../support/files.js';

test('the list has every setting that the source reads', () => {
  const read = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => [
      ...projectFile('src', file).matchAll(
        /\b(?:read|require|has|milliseconds|inEitherCase)\(\s*'([A-Z_]+)'/g,
      ),
    ])
    .map(([, name]) => name);
  expect(read).toEqual(expect.arrayContaining(['PORT', 'AUTH_ISSUER', 'CACHE_TTL_SECONDS', 'NO_PROXY']));
  expect(read.filter((name) => !SETTING_NAMES.includes(name))).toEqual([]);
});

test('docs/settings.md has one row for each setting, and no other', () => {
  const rows = projectFile('docs/settings.md').match(/(?<=^\| `)[A-Z_]+(?=`)/gm);
  expect(rows.sort()).toEqual([...SETTING_NAMES].sort());
});
