import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startCommand } from '../support/command.js';
import { projectFile } from '../support/files.js';

test("the docs' request for scripts is answered in the order asked", async () => {
  const script = projectFile('docs/api.md').split('```sh\n')[1].split('```')[0];
  const { url } = await startCommand('demo');
  const env = { PATH: process.env.PATH };
  const { stdout } = await promisify(execFile)('sh', ['-ec', script.replace(/http:\S+/, url)], { env });
  expect(JSON.parse(stdout)).toMatchObject({
    data: {
      rsaUsers: [{ rsaEnrollment: 'REGISTERED' }, null],
    },
    errors: [{ path: ['rsaUsers', 1], extensions: { code: 'NOT_FOUND' } }],
  });
});
