import { expect, test } from 'vitest';
import { createQuota } from '../../src/sandbox/quota.js';
import { clock, useVirtualTime } from '../support/simulation.js';

test.each([
  ['sliding', [0, 0, 10, 4, 4]],
  ['fixed', [0, 0, 6, 0, 0]],
  ['bucket', [0, 0, 5, 0, 4]],
])('under two calls in 10 s, %s, three calls at 4 s and two at 10 s are told to wait %j', (shape, waits) => {
  useVirtualTime();
  const waitFor = createQuota(2, 10_000, shape);
  const told = [4000, 0, 0, 6000, 0].map((ms) => {
    clock.tick(ms);
    return Math.round(waitFor() / 1000);
  });
  expect(told).toEqual(waits);
});
