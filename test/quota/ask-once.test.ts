import { expect, test, vi } from 'vitest';
import { createAskOnce } from '../../src/quota/ask-once.js';
import { createMemoryStore } from '../../src/quota/memory-store.js';
import { party, pause, runToEnd, useVirtualTime } from '../support/simulation.js';

const TIMED_OUT = new Error('timed out');

function setUp() {
  useVirtualTime();
  const store = createMemoryStore();
  const ranOutOfTime = (error) => error === TIMED_OUT;
  return createAskOnce({ store, ttlMs: 5000, ranOutOfTime, timedOut: () => TIMED_OUT, count() {} });
}

const answerAfter = (ms, value) => async (errand) => {
  errand.sentAt = performance.now();
  const leftMs = errand.deadline - performance.now();
  await pause(Math.min(ms, leftMs));
  if (ms > leftMs) throw TIMED_OUT;
  return value;
};

test('an answer is kept for its life and no longer', async () => {
  const { ask } = setUp();
  await runToEnd(ask('key', party(), answerAfter(1, 'first')));
  await vi.advanceTimersByTimeAsync(4800);
  expect(ask('key', party(), answerAfter(1, 'second'))).toBe('first');
  await vi.advanceTimersByTimeAsync(200);
  expect(await runToEnd(ask('key', party(), answerAfter(1, 'second')))).toBe('second');
});

test('a slow older answer does not replace a fresher one', async () => {
  const { ask } = setUp();
  const older = ask('key', party(), answerAfter(500, 'older'));
  await vi.advanceTimersByTimeAsync(10);
  const fresher = ask('key', party(1000, { fresh: true }), answerAfter(10, 'fresher'));
  expect(await runToEnd(Promise.all([older, fresher]))).toEqual(['older', 'fresher']);
  expect(ask('key', party(), answerAfter(1, 'third'))).toBe('fresher');
});

test('a latecomer is not failed by the deadline of the first caller', async () => {
  const { ask } = setUp();
  const first = ask('key', party(2000), answerAfter(9000, 'first')).catch((error) => error);
  await vi.advanceTimersByTimeAsync(1900);
  const late = ask('key', party(2000), answerAfter(200, 'late'));
  expect(await runToEnd(Promise.all([first, late]))).toEqual([TIMED_OUT, 'late']);
});

test('nor does a caller outwait its own deadline on a shared call', async () => {
  const { ask } = setUp();
  const patient = ask('key', party(9000), answerAfter(5000, 'slow'));
  await expect(runToEnd(ask('key', party(1000), answerAfter(1, 'own')))).rejects.toBe(TIMED_OUT);
  expect(await runToEnd(patient)).toBe('slow');
});
