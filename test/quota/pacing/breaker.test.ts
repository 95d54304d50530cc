import { expect, test, vi } from 'vitest';
import { createBreaker } from '../../../src/quota/pacing/breaker.js';
import { manyIds } from '../../support/service.js';
import { runToEnd, useVirtualTime } from '../../support/simulation.js';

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
  vi.advanceTimersByTime(10);
  breaker.succeeded();
  for (const subject of manyIds(100)) breaker.failed(subject, sentAt);
  expect(breaker.isOpen()).toBe(false);
});

test('it opens on many subjects, and lets one probe through every two seconds', async () => {
  const breaker = breakerAfter(manyIds(20));
  for (let round = 0; round < 3; round++) {
    await breaker.admit('devices', 'probe');
    breaker.failed('other', performance.now());
    await expect(runToEnd(breaker.admit('devices', 'ana'))).rejects.toMatchObject({ reason: 'circuit-open' });
    await vi.advanceTimersByTimeAsync(2000);
  }
});

test('those who arrive during a probe go ahead when it succeeds', async () => {
  const breaker = breakerAfter(manyIds(20));
  await vi.advanceTimersByTimeAsync(2000);
  await breaker.admit('devices', 'probe');
  const waiting = breaker.admit('devices', 'ana');
  breaker.succeeded();
  await expect(waiting).resolves.toBeUndefined();
  expect(breaker.isOpen()).toBe(false);
});

test('subjects that always fail cannot take every probe', async () => {
  const breaker = breakerAfter(manyIds(20));
  await vi.advanceTimersByTimeAsync(2000);
  await breaker.admit('devices', 'u0');
  breaker.failed('u0', performance.now());
  await expect(breaker.admit('devices', 'healthy')).resolves.toBeUndefined();
});

test('nor can a kind of call that always fails', async () => {
  const breaker = breakerAfter(manyIds(20));
  await breaker.admit('lookup', 'ana');
  breaker.failed('ana', performance.now());
  await expect(breaker.admit('devices', 'ben')).resolves.toBeUndefined();
});
