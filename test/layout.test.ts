import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { projectFile, ROOT } from './support/files.js';

/** A folder may import only from those after it. */
const ORDER = [
  'cli',
  'report',
  'files',
  'client',
  'settings',
  'server',
  'schema',
  'people',
  'callers',
  'rsa',
  'quota',
  'http',
  'sandbox',
];
/** These import from even fewer. */
const ONLY = {
  report: ['files', 'client', 'people'],
  client: [],
  files: ['client'],
  people: [],
  callers: ['http'],
  quota: [],
  http: [],
  sandbox: [],
};

const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((file) => /\.tsx?$/.test(file));
const textOf = (file) => projectFile('src', file);
const folderOf = (file) => file.split('/')[0];
/** Imports of types, and those made at run time, count like any other. */
const importsOf = (file) =>
  [...textOf(file).matchAll(/(?:from |import ?\(?)'(\.[^']*)\.js'/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

test('src has the documented folders, and no others', () => {
  expect(new Set(files.map(folderOf))).toEqual(new Set(ORDER));
});

test.each(ORDER)('src/%s imports only from the folders below it', (folder) => {
  const allowed = [folder, ...(ONLY[folder] ?? ORDER.slice(ORDER.indexOf(folder)))];
  const imported = files.filter((file) => folderOf(file) === folder).flatMap(importsOf);
  expect(imported).not.toEqual([]);
  expect(imported.filter((file) => !allowed.includes(folderOf(file)))).toEqual([]);
});

test.each(['people', 'callers', 'rsa', 'quota', 'http'])('src/%s knows no GraphQL', (folder) => {
  const knowing = files.filter(
    (file) => folderOf(file) === folder && /from '(graphql|@pothos)/.test(textOf(file)),
  );
  expect(knowing).toEqual([]);
});

test.each(['report', 'client', 'files', 'people'])(
  "src/%s runs in a browser too, so it needs none of Node's modules",
  (folder) => {
    const needing = files.filter(
      (file) => folderOf(file) === folder && /'node:|\b(Buffer|process)\./.test(textOf(file)),
    );
    expect(needing).toEqual([]);
  },
);

test('no file is in a cycle', () => {
  const checked = new Set();
  const cycles = [];
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (checked.has(file) || !files.includes(file)) return;
    checked.add(file);
    for (const imported of importsOf(file)) visit(imported, [...path, file]);
  }
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});

test("serve reaches none of the reader's files, and so loads none of its libraries", () => {
  const reached = new Set(['cli/serve.ts']);
  for (const file of reached) for (const imported of importsOf(file)) reached.add(imported);
  expect(reached).toContain('server/yoga.ts');
  expect([...reached].filter((file) => folderOf(file) === 'files')).toEqual([]);
});
