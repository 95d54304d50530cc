import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startCommand } from '../support/command.js';
import { ROOT, tempDir } from '../support/files.js';

test('the worked report in the docs, run with curl and jq, gives the CSV that they show', async () => {
  const page = readFileSync(join(ROOT, 'docs/reports.md'), 'utf8');
  const [script, csv] = ['sh', 'csv'].map((kind) => page.split(`\`\`\`${kind}\n`)[1].split('```')[0]);
  const { url } = await startCommand('demo');
  const cwd = tempDir();
  writeFileSync(join(cwd, 'addresses.txt'), `${csv.match(/[\w.-]+@example\.com/g).join('\r\n')}\r\n`);
  const env = { PATH: process.env.PATH };
  await promisify(execFile)('sh', ['-ec', script.replace(/http:\S+/, url)], { cwd, env });
  expect(readFileSync(join(cwd, 'report.csv'), 'utf8')).toBe(csv);
});
