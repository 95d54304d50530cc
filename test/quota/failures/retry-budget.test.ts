import { expect, test } from 'vitest';
import { createRetryBudget } from '../../../src/quota/failures/retry-budget.js';
import { useVirtualTime } from '../../support/simulation.js';

const spendAll = (budget) => Array.from({ length: 200 }, () => budget.spend(1)).filter(Boolean);

test('retries have jitter, run out, and are earned back by successes', () => {
  useVirtualTime();
  const budget = createRetryBudget();
  const delays = spendAll(budget);
  expect(delays).toHaveLength(50);
  expect(new Set(delays).size).toBe(50);
  for (let call = 0; call < 51; call++) budget.succeeded();
  expect(spendAll(budget)).toHaveLength(10);
});

test('the third failure is the last', () => {
  const budget = createRetryBudget();
  expect([1, 2, 3].map((failures) => budget.spend(failures) !== undefined)).toEqual([true, true, false]);
});
