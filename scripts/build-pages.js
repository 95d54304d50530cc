import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

const FONTS = `## Fonts in GraphiQL's style sheet

Fira Code: copyright The Fira Code Project Authors, under the SIL Open Font License 1.1.
Roboto: copyright Google Inc., under the Apache License 2.0.
Codicons: copyright Microsoft Corporation, under Creative Commons Attribution 4.0.
`;

/** The pages' own code, and what they share with the service and its commands. */
const SOURCES = ['browser', 'src/client', 'src/files', 'src/people', 'src/report'];

function hashInputs() {
  const sources = SOURCES.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
  );
  const hash = createHash('sha256');
  for (const file of [...sources.sort(), 'package-lock.json', 'scripts/build-pages.js']) {
    if (statSync(file, { throwIfNoEntry: false })?.isFile()) hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|third.?party)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8'));
  return [`## ${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Each is one script and at most one style sheet, so that none has to find another file. */
const ENTRIES = {
  graphiql: 'browser/graphiql/main.tsx',
  desk: 'browser/desk/main.ts',
  'desk-worker': 'browser/desk/report/worker.ts',
};

async function bundle() {
  // Vite would otherwise bundle React's development build under a test runner.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  const packages = new Set();
  // Vite's own list of licences leaves out what only the editor's workers use.
  const listPackages = () => ({
    name: 'list-packages',
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) packages.add(/^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0]);
    },
  });
  const files = {};
  for (const [name, input] of Object.entries(ENTRIES)) {
    const { output } = await build({
      configFile: false,
      envDir: false,
      logLevel: 'error',
      plugins: [listPackages()],
      worker: { plugins: () => [listPackages()] },
      build: {
        write: false,
        cssCodeSplit: false,
        modulePreload: false,
        reportCompressedSize: false,
        assetsInlineLimit: Infinity,
        rolldownOptions: { input, output: { codeSplitting: false } },
      },
    });
    files[`${name}.js.gz`] = gzipSync(output.find(({ isEntry }) => isEntry).code);
    const style = output.find(({ fileName }) => fileName.endsWith('.css'));
    if (style) files[`${name}.css.gz`] = gzipSync(style.source);
  }
  const notices = [...packages].filter(Boolean).sort().map(noticeOf);
  return { ...files, 'LICENSES.md': ['# Licences of what the pages bundle', ...notices, FONTS].join('\n\n') };
}

/** Bundling takes far longer than compiling, so it is skipped while its inputs are the same. */
export async function buildPages(folder) {
  const inputs = hashInputs();
  const record = join(folder, 'inputs.sha256');
  if (existsSync(record) && readFileSync(record, 'utf8') === inputs) return;
  const files = await bundle();
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  writeFileSync(record, inputs);
}
