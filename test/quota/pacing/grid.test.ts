import { afterAll, describe, expect, test } from 'vitest';
import { cross, neighbourFor, pauseOnce, QUOTA_GRID, runReport } from '../../support/quota-grid.js';

const WHOLE_GRID = cross(QUOTA_GRID, 'retryAfter', [true, false]);
/** With GRID_FIGURES set, every case runs on the whole grid, and the figures of docs/performance.md are printed. */
const PRINTS_FIGURES = Boolean(process.env.GRID_FIGURES);
/** A fifth of it, which has each quota, shape and latency, with and without Retry-After. */
const SAMPLE = WHOLE_GRID.filter((_, index) => PRINTS_FIGURES || index % 5 === 0);
const TITLE = '$limit in $seconds s, $shape, at $latency, Retry-After $retryAfter';

const results = {};

async function run(name, options) {
  const result = await runReport(options);
  results[name] = [...(results[name] ?? []), result];
  expect(result.failures).toEqual([]);
  return result;
}

afterAll(() => {
  if (!PRINTS_FIGURES) return;
  for (const [name, runs] of Object.entries(results)) {
    const figures = ['time', 'refused', 'helped', 'advice'].map((figure) => {
      const values = runs.flatMap((result) => result[figure]).sort((a, b) => a - b);
      const [lowest, median, highest] = [0, values.length >> 1, -1].map((at) => values.at(at)?.toFixed(3));
      return `${figure} ${median} (${lowest} to ${highest}, of ${values.length})`;
    });
    console.log(`${name}: ${figures.join(', ')}`);
  }
});

const isWithinAFifth = (share) => share >= 0.8 && share <= 1.2;

describe('a quota that is not given', () => {
  test.each(WHOLE_GRID)(TITLE, async (quota) => {
    const { time, refused, helped, advice } = await run('steady', quota);
    expect(time).toBeLessThanOrEqual(1.3);
    expect(refused).toBeLessThanOrEqual(0.15);
    expect(helped).toBeGreaterThanOrEqual(0.9);
    expect(advice.filter(isWithinAFifth)).toEqual(advice.slice(0, 1));
    if (quota.seconds === 1) expect(advice).toHaveLength(1);
  });
});

describe('on three replicas, each with a report', () => {
  test.each(SAMPLE)(TITLE, async (quota) => {
    const { time, refused, helped, advice } = await run('three replicas', { ...quota, replicas: 3 });
    expect(time).toBeLessThanOrEqual(1.3);
    // Three times the calls are under way, so more are refused before a 429 can pause them.
    expect(refused).toBeLessThanOrEqual(0.2);
    expect(helped).toBeGreaterThanOrEqual(0.9);
    expect(advice.filter(isWithinAFifth)).toEqual(advice);
  });
});

describe.each([1, 3])('a quota in RSA_MAX_RPS, on %i replicas', (replicas) => {
  test.each(SAMPLE.filter(({ retryAfter }) => retryAfter))(TITLE, async (quota) => {
    const result = await run('given', { ...quota, replicas, maxRps: quota.limit / quota.seconds });
    expect(result.time).toBeLessThanOrEqual(1.08);
    expect(result).toMatchObject({ refused: 0, helped: 1, advice: [] });
  });
});

describe.each([
  [10, 1.6],
  [50, 2],
])('a stray pause of %i s', (seconds, longest) => {
  test.each(SAMPLE)(TITLE, async (quota) => {
    const disturbance = { disturb: pauseOnce(30, seconds), disturbedSeconds: seconds };
    const { time } = await run(`stray pause of ${seconds} s`, { ...quota, ...disturbance });
    expect(time).toBeLessThanOrEqual(longest);
  });
});

describe('a neighbour that has 95% of the quota, and leaves', () => {
  test.each(SAMPLE)(TITLE, async (quota) => {
    const seconds = Math.max(20, quota.seconds);
    const disturbance = { disturb: neighbourFor(seconds, quota), disturbedSeconds: seconds };
    expect((await run('neighbour', { ...quota, ...disturbance })).time).toBeLessThanOrEqual(1.65);
  });
});
