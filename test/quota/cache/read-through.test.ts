import { expect, test } from 'vitest';
import { createMemoryCache } from '../../../src/quota/cache/memory-cache.js';
import { createReadThrough } from '../../../src/quota/cache/read-through.js';
import { clock, pause, requester, runToEnd, useVirtualTime } from '../../support/simulation.js';

const TIMED_OUT = new Error('timed out');

function setUp() {
  useVirtualTime();
  const ranOutOfTime = (error) => error === TIMED_OUT;
  const normalise = (key) => key.toLowerCase();
  const cache = createReadThrough({
    cache: createMemoryCache(),
    ttlMs: 5000,
    normalise,
    ranOutOfTime,
    timedOut: () => TIMED_OUT,
    count() {},
  });
  function ask(...args) {
    const entry = cache.get(...args);
    return entry instanceof Promise ? entry.then(({ value }) => value) : entry.value;
  }
  return { ask, forget: cache.forget };
}

const answerAfter = (ms, value) => async (pending) => {
  pending.sentAt = performance.now();
  const leftMs = pending.deadline - performance.now();
  await pause(Math.min(ms, leftMs));
  if (ms > leftMs) throw TIMED_OUT;
  return value;
};

test('an answer is kept for its life and no longer', async () => {
  const { ask } = setUp();
  await runToEnd(ask('key', requester(), answerAfter(1, 'first')));
  await clock.tickAsync(4800);
  expect(ask('key', requester(), answerAfter(1, 'second'))).toBe('first');
  await clock.tickAsync(200);
  expect(await runToEnd(ask('key', requester(), answerAfter(1, 'second')))).toBe('second');
});

test('a slow older answer does not replace a fresher one', async () => {
  const { ask } = setUp();
  const older = ask('key', requester(), answerAfter(500, 'older'));
  await clock.tickAsync(10);
  const fresher = ask('key', requester(1000, { fresh: true }), answerAfter(10, 'fresher'));
  expect(await runToEnd(Promise.all([older, fresher]))).toEqual(['older', 'fresher']);
  expect(ask('key', requester(), answerAfter(1, 'third'))).toBe('fresher');
});

test('a latecomer is not failed by the deadline of the first caller', async () => {
  const { ask } = setUp();
  const first = ask('key', requester(2000), answerAfter(9000, 'first')).catch((error) => error);
  await clock.tickAsync(1900);
  const late = ask('key', requester(2000), answerAfter(200, 'late'));
  expect(await runToEnd(Promise.all([first, late]))).toEqual([TIMED_OUT, 'late']);
});

test('nor does a caller outwait its own deadline on a shared call', async () => {
  const { ask } = setUp();
  const patient = ask('key', requester(9000), answerAfter(5000, 'slow'));
  await expect(runToEnd(ask('key', requester(1000), answerAfter(1, 'own')))).rejects.toBe(TIMED_OUT);
  expect(await runToEnd(patient)).toBe('slow');
});

test('the life of an answer counts from when its call was sent', async () => {
  const { ask } = setUp();
  await runToEnd(ask('key', requester(), answerAfter(4000, 'slow')));
  await clock.tickAsync(1000);
  expect(await runToEnd(ask('key', requester(), answerAfter(1, 'second')))).toBe('second');
});

test('a call that was under way when its key was dropped is not kept', async () => {
  const { ask, forget } = setUp();
  const running = ask('Key', requester(), answerAfter(50, 'dropped'));
  await forget('KEY');
  await runToEnd(running);
  expect(await runToEnd(ask('Key', requester(), answerAfter(1, 'new')))).toBe('new');
});

test('a fresh answer replaces the old one even when another spelling has overtaken its call', async () => {
  const { ask } = setUp();
  await runToEnd(ask('Key', requester(), answerAfter(1, 'old')));
  const fresh = ask('Key', requester(1000, { fresh: true }), answerAfter(10, 'new'));
  const other = ask('key', requester(20), answerAfter(50, 'late')).catch(() => 'failed');
  await runToEnd(Promise.all([fresh, other]));
  expect(await runToEnd(ask('Key', requester(), answerAfter(1, 'newest')))).toBe('new');
});
