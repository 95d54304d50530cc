import { expect, test } from 'vitest';
import { HEAP_FLAG } from '../../src/cli/v8-flags.js';
import { startNode } from '../support/command.js';

// At run time V8 ignores a flag that it does not know. On the command line Node refuses it.
test('this Node still knows the flag', async () => {
  expect(await startNode([HEAP_FLAG, '--eval', '']).exited).toEqual({ status: 0, output: '' });
});
