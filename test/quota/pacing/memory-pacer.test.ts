import { expect, test } from 'vitest';
import { createMemoryStore } from '../../../src/quota/pacing/memory-pacer.js';
import { testStore } from '../../support/pacer-suite.js';

testStore(() => Array(2).fill(createMemoryStore()));

test.each([
  ['many small values', 30_000, 'x'],
  ['a few large ones', 20, 'x'.repeat(1_000_000)],
])('the cache is bounded, for %s', async (_, count, value) => {
  const store = createMemoryStore();
  for (let index = 0; index < count; index++) await store.set(`key ${index}`, { value }, 60_000);
  expect(store.get('key 0')).toBeUndefined();
  expect(store.get(`key ${count - 1}`).value).toBe(value);
});
