import { describe, expect, test } from 'vitest';
import { PRINTS_FIGURES, printFigures } from '../../support/figures.js';
import { simulateRsa, underQuota } from '../../support/simulated-rsa.js';
import { clock, quotaOf, runToEnd, useVirtualTime } from '../../support/simulation.js';
import { askRegularly, recurringNeighbour, shareAnswered } from '../../support/traffic.js';

// 429s that keep coming for a reason that is not ours. The figures are for minutes five to eight.
const FROM = 240;
const SECONDS = 480;

const SETTINGS = [{}, { maxRps: 40 }, { replicas: 3 }];

const EMPTIED = [
  [1, 10],
  [1, 60],
  [5, 15],
  [5, 30],
  [5, 60],
  [10, 60],
];
const CASES = [
  ...EMPTIED.map(([window, every]) => ({
    name: `another program empties a window of ${window} s every ${every} s`,
    runsAll: PRINTS_FIGURES || (window === 5 && every === 60),
    createAnswer() {
      const [neighbour, quota] = [
        recurringNeighbour(window, every),
        quotaOf(40 * window, window * 1000, 'fixed'),
      ];
      return (second) => neighbour(second) ?? underQuota(quota);
    },
  })),
  {
    name: '2% of calls get a 429 by chance',
    runsAll: PRINTS_FIGURES,
    createAnswer: () => () => (Math.random() < 0.02 ? { status: 429, seconds: 1 } : { status: 200 }),
  },
];

describe.each(CASES)('$name', ({ name, runsAll, createAnswer }) => {
  async function start(settings) {
    useVirtualTime();
    const [startedAt, answer] = [performance.now(), createAnswer()];
    const secondOf = (at) => (at - startedAt) / 1000;
    const rsa = await simulateRsa(() => answer(secondOf(performance.now())), {
      latency: '300 to 800 ms',
      ...settings,
    });
    return { ...rsa, secondOf };
  }

  describe.each(runsAll ? SETTINGS : [{}])('with %j', (settings) => {
    test.each([
      { users: 1, everyMs: 100, floor: 0.97 },
      { users: 50, everyMs: 5000, floor: 0.88 },
    ])('of $users users every $everyMs ms, at least $floor are answered', async ({ floor, ...traffic }) => {
      const rsa = await start(settings);
      const outcomes = await runToEnd(askRegularly(rsa, { caller: 'app', seconds: SECONDS, ...traffic }));
      const answered = shareAnswered(outcomes.filter(({ second }) => second >= FROM));
      printFigures(name, { ...settings, ...traffic, answered });
      expect(answered).toBeGreaterThanOrEqual(floor);
    });
  });

  describe.each(runsAll ? SETTINGS : SETTINGS.slice(0, 2))('with %j', (settings) => {
    test('a report keeps 18 calls a second, and loses no one', async () => {
      const { calls, keepBusy, secondOf } = await start(settings);
      const stop = keepBusy();
      await clock.tickAsync(SECONDS * 1000);
      const rate = calls.filter(({ at, passed }) => passed && secondOf(at) >= FROM).length / (SECONDS - FROM);
      printFigures(name, { ...settings, rate });
      expect(await runToEnd(stop())).toEqual([]);
      expect(rate).toBeGreaterThanOrEqual(18);
    });
  });
});
