import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { afterThrottling } from '../../src/quota/pacing/cooldown.js';

const booking = (more = {}) => ({ calls: 1, spanMs: 0, learntId: 0, maxWaitMs: 1e6, unused: 0, ...more });

/** Reports this many 429s, for calls that were all sent at `sentAt`. */
const throttle = (pacer, { count = 1, sentAt = performance.now(), retryAfterMs = 1, rate = 0 } = {}) =>
  pacer.update((snapshot) => afterThrottling(snapshot, Array(count).fill({ sentAt, retryAfterMs, rate }), 0));

/** What every pacer has to do. `open` gives two replicas' views of one empty pacer. */
export function testPacer(open) {
  test('replicas book one timeline', async () => {
    const [a, b] = await open();
    const waits = [];
    for (const pacer of [a, b, a]) waits.push((await pacer.book(booking({ spanMs: 100_000 }))).waitMs);
    expect(waits.map((ms) => Math.round(ms / 100_000))).toEqual([0, 1, 2]);
  });

  test('a span that is too far off is left free', async () => {
    const [a, b] = await open();
    await a.book(booking({ spanMs: 100_000 }));
    expect((await b.book(booking({ spanMs: 100_000, maxWaitMs: 1000 }))).booked).toBe(false);
    expect((await a.book(booking())).waitMs).toBeLessThanOrEqual(100_000);
  });

  test('a cooldown stops every booking, and a shorter one does not cut it', async () => {
    const [a, b] = await open();
    await throttle(a, { retryAfterMs: 3_600_000 });
    await throttle(a, { retryAfterMs: 10 });
    const booked = await b.book(booking());
    expect(booked.booked).toBe(false);
    expect(booked.pausedMs).toBeGreaterThan(3_500_000);
  });

  test("a learnt rate counts all replicas' calls, less those that were throttled or never sent", async () => {
    const [a, b] = await open();
    await a.book(booking({ calls: 25 }));
    await b.book(booking({ calls: 15, unused: 3 }));
    // Well inside the window, however long a busy machine takes to hear from Redis.
    await sleep(200);
    const sentAt = performance.now();
    // At once, so that one of them has to try again.
    await Promise.all([
      throttle(a, { sentAt, count: 3, retryAfterMs: 200 }),
      throttle(b, { sentAt, count: 4, retryAfterMs: 200 }),
    ]);
    expect((await a.book(booking())).learnt).toMatchObject({
      quota: { rate: 30, confirmed: true },
      pacedMs: 0,
    });
  });

  test('a replica that has not heard the learnt rate is told it, and books only then', async () => {
    const [a, b] = await open();
    await throttle(a, { rate: 45 });
    await sleep(5);
    const told = await b.book(booking());
    expect(told.booked).toBe(false);
    const booked = await b.book(booking({ spanMs: 25.5, learntId: told.learnt.id }));
    expect(booked).toMatchObject({ booked: true, learnt: { run: { rate: 45 }, pacedMs: 25.5 } });
  });

  test('a replica that starts reads what is left of a cooldown, and how long ago one ended', async () => {
    const [a, b] = await open();
    await throttle(a, { retryAfterMs: 1 });
    await sleep(30);
    expect((await b.read()).pausedMs).toSatisfy((ms) => ms < -20 && ms > -30_000);
    await throttle(a, { retryAfterMs: 3_600_000 });
    expect((await b.read()).pausedMs).toBeGreaterThan(3_500_000);
  });

  test("an hour's cooldown leaves the quota as it was, and does not use up its life", async () => {
    const [a, b] = await open();
    await a.book(booking({ calls: 41 }));
    const { learnt } = await throttle(a);
    await sleep(20);
    await a.book(booking({ calls: 20, learntId: learnt.id }));
    await sleep(20);
    await throttle(b, { rate: 39, retryAfterMs: 3_600_000 });
    const after = (await a.read()).learnt;
    expect(after).toMatchObject({
      ignored: { isLong: true },
      quota: { rate: 40, windowMs: 1000, confirmed: true },
    });
    expect(after.expiresAt - learnt.expiresAt).toBeGreaterThan(3_500_000);
  });

  test('a later 429 starts a new run only when calls have passed since, on any replica', async () => {
    const [a, b] = await open();
    await throttle(a, { rate: 40 });
    await sleep(5);
    const { learnt } = await throttle(b, { rate: 35 });
    expect(learnt.run).toMatchObject({ rate: 40, backoffMs: 500 });
    await sleep(20);
    await a.book(booking({ calls: 20, learntId: learnt.id }));
    await sleep(300);
    expect((await throttle(b, { rate: 30 })).learnt.run).toMatchObject({ rate: 30, backoffMs: 250 });
  });
}
