import { expect, test } from 'vitest';
import { V8_FLAGS } from '../../../src/server/tunings/v8-flags.js';
import { startNode } from '../../support/command.js';

// At run time V8 ignores a flag that it does not know. On the command line Node refuses it.
test('this Node still knows the flags', async () => {
  expect(await startNode([...V8_FLAGS, '--eval', '']).exited).toEqual({ status: 0, output: '' });
});
