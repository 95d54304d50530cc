import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const projectFile = (...path) => readFileSync(join(ROOT, ...path), 'utf8');

/** An empty folder outside the checkout, until the test ends. */
export function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), 'securid-graphql-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }), 120_000);
  return dir;
}

export function tempFile(content, name = 'file') {
  const path = join(tempDir(), name);
  writeFileSync(path, content);
  return path;
}
