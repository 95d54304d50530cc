import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { createLogOutput } from '../../../src/server/telemetry/log-output.js';
import { startCommand } from '../../support/command.js';
import { postQuery } from '../../support/http.js';
import { startScriptedRsa } from '../../support/rsa.js';
import { manyIds, ONE_USER } from '../../support/service.js';

test('lines that come together share one write, in order', async () => {
  const writes = [];
  const output = createLogOutput(
    new Writable({ write: (chunk, _, done) => done(null, writes.push(String(chunk))) }),
  );
  const lines = manyIds(100).map((id) => `${id}\n`);
  for (const line of lines) output.write(line);
  expect([await output.flush(), writes]).toEqual([[], [lines.join('')]]);
});

test('SIGTERM right after the last answers loses no line', async () => {
  const env = { RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none' };
  const { url, child, exited } = await startCommand('serve', { env });
  await Promise.all(manyIds(50).map((id) => postQuery(url, ONE_USER, { variables: { id } })));
  child.kill('SIGTERM');
  expect((await exited).output.match(/"msg":"audit"/g)).toHaveLength(50);
});
