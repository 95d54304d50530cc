import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { after429, callsBetween } from '../../src/quota/pacing/rules.js';

const booking = (more = {}) => ({ calls: 1, spanMs: 0, revision: 0, isPaced: true, maxWaitMs: 1e6, ...more });
const pausedMs = ({ now, state }) => state.pause.endsAt - now;

/** Reports a 429 for a call that was booked at this time. */
function throttle(store, at, retryAfterMs = 1) {
  store.giveBack(at, 1);
  return store.update((reading, history) => after429(reading, history, { at, rate: Infinity, retryAfterMs }));
}

/** What every store has to do. `open` gives two replicas' views of one empty store. */
export function testQuotaStore(open) {
  test('replicas book one timeline', async () => {
    const [a, b] = await open();
    const waits = [];
    for (const store of [a, b, a]) waits.push((await store.book(booking({ spanMs: 100_000 }))).waitMs);
    expect(waits.map((ms) => Math.round(ms / 100_000))).toEqual([0, 1, 2]);
  });

  test('calls that are not paced go at once, and put off the paced ones by 5 s at most', async () => {
    const [a, b] = await open();
    const notPaced = booking({ spanMs: 100_000, isPaced: false, maxWaitMs: 0 });
    for (const store of [a, b])
      expect(await store.book(notPaced)).toMatchObject({ waitMs: 0, at: expect.any(Number) });
    expect((await a.book(booking({ spanMs: 100_000 }))).waitMs).toSatisfy((ms) => ms > 1000 && ms <= 5001);
    await b.book(notPaced);
    expect((await a.book(booking())).waitMs).toSatisfy((ms) => ms > 90_000 && ms <= 105_001);
  });

  test('a span that is too far off is left free', async () => {
    const [a, b] = await open();
    await a.book(booking({ spanMs: 100_000 }));
    expect((await b.book(booking({ spanMs: 100_000, maxWaitMs: 1000 }))).at).toBeUndefined();
    expect((await a.book(booking())).waitMs).toBeLessThanOrEqual(100_000);
  });

  test('a pause stops every booking, and a shorter one does not cut it', async () => {
    const [a, b] = await open();
    const { at } = await a.book(booking({ calls: 2 }));
    await throttle(a, at, 3_600_000);
    const { state } = await throttle(a, at, 10);
    const booked = await b.book(booking({ revision: state.revision }));
    expect(booked.at).toBeUndefined();
    expect(pausedMs(booked)).toBeGreaterThan(3_500_000);
  });

  test("the history has all replicas' calls by their time, less those that were refused or never sent", async () => {
    const [a, b] = await open();
    const first = await a.book(booking({ calls: 25, spanMs: 2000 }));
    const second = await b.book(booking({ calls: 15 }));
    await a.book(booking({ calls: 1500 }));
    await Promise.all([b.giveBack(first.at, 3), a.giveBack(second.at, 1), a.giveBack(first.at - 500, 1)]);
    await b.update(({ state }, history) => {
      expect(history.map(([at]) => at)).toEqual([first.at, second.at]);
      expect(callsBetween(history, first.at, first.at)).toBe(22);
      expect(callsBetween(history, second.at, second.at)).toBe(1514);
      return state;
    });
  });

  test('429s that replicas report at once all count', async () => {
    const [a, b] = await open();
    const { at } = await a.book(booking({ calls: 36 }));
    await Promise.all([a, b, a, b, a, b].map((store) => throttle(store, at)));
    expect((await b.read()).state).toMatchObject({
      revision: 6,
      pause: { quota: { rate: 30, windowMs: 1000 } },
    });
  });

  test('a replica that has not heard of the quota is told it, and books only then', async () => {
    const [a, b] = await open();
    await throttle(a, (await a.book(booking({ calls: 21 }))).at);
    await sleep(5);
    const { at, state } = await b.book(booking());
    expect([at, state.pause.quota.rate]).toEqual([undefined, 20]);
    expect((await b.book(booking({ revision: state.revision }))).at).toBeTypeOf('number');
  });

  test('a replica that starts reads what is left of a pause, and how long ago one ended', async () => {
    const [a, b] = await open();
    const { at } = await a.book(booking({ calls: 2 }));
    await throttle(a, at, 1);
    await sleep(30);
    expect(pausedMs(await b.read())).toSatisfy((ms) => ms < -20 && ms > -30_000);
    await throttle(a, at, 3_600_000);
    expect(pausedMs(await b.read())).toBeGreaterThan(3_500_000);
  });
}
