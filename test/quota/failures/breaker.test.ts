import { expect, test } from 'vitest';
import { createBreaker } from '../../../src/quota/failures/breaker.js';
import { manyIds } from '../../support/service.js';
import { clock, runToEnd, useVirtualTime } from '../../support/simulation.js';

function breakerAfter(failing) {
  useVirtualTime();
  const breaker = createBreaker({ onOpen() {}, onClose() {} });
  for (const subject of failing) breaker.failed(subject, performance.now());
  return breaker;
}

test('a few subjects never open it, however often they fail', () => {
  expect(breakerAfter(Array(100).fill(manyIds(10)).flat()).isOpen()).toBe(false);
});

test('failures do not count when something succeeded while they were being tried', () => {
  const breaker = breakerAfter([]);
  const sentAt = performance.now();
  clock.tick(10);
  breaker.succeeded();
  for (const subject of manyIds(100)) breaker.failed(subject, sentAt);
  expect(breaker.isOpen()).toBe(false);
});

test('it opens on many subjects, and lets one probe through every two seconds', async () => {
  const breaker = breakerAfter(manyIds(20));
  for (let round = 0; round < 3; round++) {
    await breaker.admit('probe');
    breaker.failed('other', performance.now());
    await expect(runToEnd(breaker.admit('ana'))).rejects.toMatchObject({ reason: 'circuit-open' });
    await clock.tickAsync(2000);
  }
});

test('those who arrive during a probe go ahead when it succeeds', async () => {
  const breaker = breakerAfter(manyIds(20));
  await clock.tickAsync(2000);
  await breaker.admit('probe');
  const waiting = breaker.admit('ana');
  breaker.succeeded();
  await expect(waiting).resolves.toBeUndefined();
  expect(breaker.isOpen()).toBe(false);
});

test('subjects that always fail cannot take every probe', async () => {
  const breaker = breakerAfter(manyIds(20));
  await clock.tickAsync(2000);
  await breaker.admit('u0');
  breaker.failed('u0', performance.now());
  await expect(breaker.admit('healthy')).resolves.toBeUndefined();
});

test('it closes when nothing has been asked for half a minute', () => {
  const breaker = breakerAfter(manyIds(20));
  clock.tick(29_000);
  expect(breaker.isOpen()).toBe(true);
  clock.tick(2000);
  expect(breaker.isOpen()).toBe(false);
});
