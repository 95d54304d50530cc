import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';

const booking = (more = {}) => ({ calls: 1, spanMs: 0, lessonId: 0, maxWaitMs: 1e6, ...more });

/** What every store has to do. `open` gives two replicas' views of one empty store. */
export function testStore(open) {
  test('an entry is shared until it is deleted', async () => {
    const [a, b] = await open();
    const value = [{ name: 'Zoë', date: false, none: null, list: [] }];
    expect(await b.get('key')).toBeUndefined();
    await a.set('key', { key: 'Key', value, fetchedAt: performance.now() }, 60_000);
    expect(await b.get('key')).toMatchObject({ key: 'Key', value });
    expect(await b.get('Key')).toBeUndefined();
    await b.delete('key');
    expect(await a.get('key')).toBeUndefined();
  });

  test('an entry never comes back younger than it is', async () => {
    const [a, b] = await open();
    const fetchedAt = performance.now() - 3000;
    await a.set('key', { key: 'key', value: [], fetchedAt }, 60_000);
    expect((await b.get('key')).fetchedAt).toSatisfy((at) => at <= fetchedAt + 0.01 && at > fetchedAt - 1000);
  });

  test('replicas book one timeline', async () => {
    const [a, b] = await open();
    const waits = [];
    for (const store of [a, b, a]) waits.push((await store.book(booking({ spanMs: 100_000 }))).waitMs);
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
    await a.rebuff({ sentMsAgo: 0, pauseMs: 3_600_000 });
    await a.rebuff({ sentMsAgo: 0, pauseMs: 10 });
    const booked = await b.book(booking());
    expect(booked.booked).toBe(false);
    expect(booked.pausedMs).toBeGreaterThan(3_500_000);
  });

  test("a lesson counts all replicas' calls, less those that were refused", async () => {
    const [a, b] = await open();
    await a.book(booking({ calls: 20 }));
    await b.book(booking({ calls: 12 }));
    const refusal = { sentMsAgo: 4000, pauseMs: 0, dictated: true, refusedRate: 0 };
    const first = await a.rebuff(refusal);
    const second = await b.rebuff(refusal);
    expect(second.lesson).toEqual({
      id: first.lesson.id,
      accepted: 30,
      refusedRate: 0,
      dictated: true,
      pacedMs: 0,
    });
  });

  test('a replica that has not heard the lesson is told it, and books only then', async () => {
    const [a, b] = await open();
    await a.rebuff({ sentMsAgo: 0, pauseMs: 0, refusedRate: 40 });
    const told = await b.book(booking());
    expect(told.booked).toBe(false);
    const booked = await b.book(booking({ spanMs: 25.5, lessonId: told.lesson.id }));
    expect(booked).toMatchObject({ booked: true, lesson: { refusedRate: 40, pacedMs: 25.5 } });
  });

  test('a later refusal starts a new lesson only when it brings a rate', async () => {
    const [a] = await open();
    await a.rebuff({ sentMsAgo: 0, pauseMs: 0, refusedRate: 40 });
    await sleep(5);
    expect((await a.rebuff({ sentMsAgo: 0, pauseMs: 0 })).lesson.refusedRate).toBe(40);
    expect((await a.rebuff({ sentMsAgo: 0, pauseMs: 0, refusedRate: 30 })).lesson.refusedRate).toBe(30);
  });
}
