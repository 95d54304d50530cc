import { expect, test } from 'vitest';
import { createMemoryCache } from '../../../src/quota/cache/memory-cache.js';
import { testCache } from '../../support/cache-suite.js';

testCache(() => Array(2).fill(createMemoryCache()));

test.each([
  ['many small values', 30_000, 'x'],
  ['a few large ones', 20, 'x'.repeat(1_000_000)],
])('the cache is bounded, for %s', async (_, count, value) => {
  const cache = createMemoryCache();
  for (let index = 0; index < count; index++) await cache.set(`key ${index}`, { value }, 60_000);
  expect(cache.get('key 0')).toBeUndefined();
  expect(cache.get(`key ${count - 1}`).value).toBe(value);
});
