import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';

const booking = (more = {}) => ({ calls: 1, spanMs: 0, learntId: 0, maxWaitMs: 1e6, ...more });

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
    await a.throttled({ sentMsAgo: 0, pauseMs: 3_600_000 });
    await a.throttled({ sentMsAgo: 0, pauseMs: 10 });
    const booked = await b.book(booking());
    expect(booked.booked).toBe(false);
    expect(booked.pausedMs).toBeGreaterThan(3_500_000);
  });

  test("a learnt rate counts all replicas' calls, less those that were refused", async () => {
    const [a, b] = await open();
    await a.book(booking({ calls: 20 }));
    await b.book(booking({ calls: 12 }));
    const refusal = { sentMsAgo: 4000, pauseMs: 0, hadRetryAfter: true, refusedRate: 0 };
    const first = await a.throttled(refusal);
    const second = await b.throttled(refusal);
    expect(second.learnt).toEqual({
      id: first.learnt.id,
      accepted: 30,
      refusedRate: 0,
      hadRetryAfter: true,
      pacedMs: 0,
    });
  });

  test('a replica that has not heard the learnt rate is told it, and books only then', async () => {
    const [a, b] = await open();
    await a.throttled({ sentMsAgo: 0, pauseMs: 0, refusedRate: 40 });
    const told = await b.book(booking());
    expect(told.booked).toBe(false);
    const booked = await b.book(booking({ spanMs: 25.5, learntId: told.learnt.id }));
    expect(booked).toMatchObject({ booked: true, learnt: { refusedRate: 40, pacedMs: 25.5 } });
  });

  test('a later refusal starts a new learnt rate only when it brings a rate', async () => {
    const [a] = await open();
    await a.throttled({ sentMsAgo: 0, pauseMs: 0, refusedRate: 40 });
    await sleep(5);
    expect((await a.throttled({ sentMsAgo: 0, pauseMs: 0 })).learnt.refusedRate).toBe(40);
    expect((await a.throttled({ sentMsAgo: 0, pauseMs: 0, refusedRate: 30 })).learnt.refusedRate).toBe(30);
  });
}
