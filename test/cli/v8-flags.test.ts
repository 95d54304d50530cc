import { expect, test } from 'vitest';
import { V8_FLAGS } from '../../src/cli/v8-flags.js';
import { startNode } from '../support/command.js';

// At run time V8 ignores a flag that it does not know. On the command line Node refuses it.
test.each(V8_FLAGS)('this Node still knows %s', async (flag) => {
  expect(await startNode([flag, '--eval', '']).exited).toEqual({ status: 0, output: '' });
});
