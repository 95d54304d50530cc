import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FIRST_STATE } from '../../../src/quota/pacing/quota-store.js';
import { after429, measuredRate } from '../../../src/quota/pacing/rules.js';

const START = 1_000_000;
const evenly = (calls, ms) => Array.from({ length: calls }, (_, index) => [START + (index * ms) / calls, 1]);

function refuse(history, sentAfterMs, { latencyMs = 20, state = FIRST_STATE, ...call } = {}) {
  const at = START + sentAfterMs;
  return after429({ now: at + latencyMs, state }, history, { at, rate: Infinity, ...call });
}

test.each([
  ['a burst, with a pause of 1 s', [[START, 20]], 0, 1000, { rate: 20, windowMs: 1000 }],
  [
    'a burst, with a pause to the end of a minute',
    evenly(300, 5000),
    5000,
    56_000,
    { rate: 5, windowMs: 60_000 },
  ],
  ['fewer than 10 calls', [[START, 9]], 0, 1000, undefined],
  ['under one call a second', evenly(50, 60_000), 60_000, 1000, undefined],
  ['a pause that is longer than any window', evenly(300, 5000), 5000, 3_600_000, undefined],
])('the quota that is measured after %s', (_, history, sentAfterMs, retryAfterMs, quota) => {
  expect(refuse(history, sentAfterMs, { retryAfterMs }).pause.quota).toEqual(quota);
});

test('it is at most the rate at which the refused call was sent', () => {
  expect(refuse([[START, 20]], 500, { rate: 12 }).pause.quota.rate).toBe(12);
});

test('however late and in whatever order the 429s of a burst come, the last one leaves the same quota', () => {
  const latencies = fc.array(fc.integer({ min: 1, max: 900 }), { minLength: 9, maxLength: 9 });
  const property = fc.property(latencies, (drawn) => {
    const state = drawn
      .toSorted((a, b) => a - b)
      .reduce(
        (state, latencyMs, index) => refuse([[START, 28 - index]], 0, { state, latencyMs }),
        FIRST_STATE,
      );
    const quota = { rate: 20, windowMs: 1000 };
    expect(state.pause).toEqual({ endsAt: START + Math.max(...drawn) + 1000, backoffMs: 1000, quota });
  });
  fc.assert(property, { seed: 3 });
});

test('with no Retry-After, a pause is doubled only if nothing passed since the last one', () => {
  const state = refuse([], 0);
  expect(refuse([], 1100, { state }).pause.backoffMs).toBe(2000);
  expect(refuse([[START + 1050, 1]], 1100, { state }).pause.backoffMs).toBe(1000);
  expect(refuse([], 3_600_000, { state }).pause.backoffMs).toBe(1000);
});

test('the rate is level for one period, double after two and free after four', () => {
  const state = { pause: { quota: { rate: 20, windowMs: 1000 } }, levelMs: 10_000 };
  const rates = [0, 1, 2, 4].map((periods) => measuredRate(state, periods * state.levelMs));
  expect(rates.map(Math.round)).toEqual([19, 20, 38, Infinity]);
});

test.each([
  ['a window of 1 s', 1000, undefined, 10_000],
  ['a window of a minute', 61_000, undefined, 60_000],
  ['a short pause, 58 s after the last', 1000, 58_000, 58_000],
  ['a short pause, long after the last', 1000, 90_000, 10_000],
])('the period after %s', (_, retryAfterMs, sinceMs, levelMs) => {
  const state = { ...FIRST_STATE, pause: { endsAt: sinceMs ? START - sinceMs : 0, backoffMs: 0 } };
  expect(refuse([[START, 100]], 0, { state, retryAfterMs }).levelMs).toBe(levelMs);
});

/** The measured rate after each of some 429s, which come so many seconds apart. Calls go at a share of the last rate. */
function ratesAfter(shares, seconds) {
  const history = [[START, 40]];
  let state = refuse(history, 0);
  return shares.map((share) => {
    const rate = share * (state.pause.quota?.rate ?? 40);
    const from = state.pause.endsAt;
    for (let call = 0; call < rate * seconds; call++) history.push([from + (call * 1000) / rate, 1]);
    state = refuse(history, from + seconds * 1000 - START, { state, rate });
    return state.pause.quota && Math.round(state.pause.quota.rate);
  });
}

test.each([
  [
    'is dropped when it falls at two pauses in a row, and is then measured anew',
    [0.95, 0.95, 1],
    10,
    [38, undefined, 40],
  ],
  ['is kept when it falls at every other pause', [0.95, 1.05, 0.95], 10, [38, 40, 38]],
  ['is kept until 200 calls have passed while it falls', [0.95, 0.95, 0.95], 2, [38, 36, undefined]],
])('the measured rate %s', (_, shares, seconds, rates) => {
  expect(ratesAfter(shares, seconds)).toEqual(rates);
});
