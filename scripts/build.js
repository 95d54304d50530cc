// Compiles the service and bundles the pages, all into dist/.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildPages } from './build-pages.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const { status } = spawnSync('tsc', { shell: true, stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

// File by file, since a running service or test may be loading the others.
for (const file of readdirSync('dist', { recursive: true })) {
  const isStale = !file.startsWith('browser') && !existsSync(join('src', file.replace(/\.js$/, '.ts')));
  if (isStale) rmSync(join('dist', file), { recursive: true, force: true });
}

await buildPages('dist/browser');
