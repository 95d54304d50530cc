import { describe, expect, test } from 'vitest';
import { PRINTS_FIGURES, printFigures, spreadOf } from '../../support/figures.js';
import { cross, neighbourFor, pauseOnce, QUOTA_GRID, runReport } from '../../support/quota-grid.js';

const WHOLE_GRID = cross(QUOTA_GRID, 'retryAfter', [true, false]);
/** A fifth of it, which has each quota, shape and latency, with and without Retry-After. */
const SAMPLE = WHOLE_GRID.filter((_, index) => PRINTS_FIGURES || index % 5 === 0);
const TITLE = '$limit in $seconds s, $shape, at $latency, Retry-After $retryAfter';

const meets = (figures, { time = Infinity, refused = 1, helped = 0 }) =>
  figures.time <= time && figures.refused <= refused && figures.helped >= helped;

/** Runs a report under each quota, with the options that `more` gives for it. Each meets `worst`, and their median `median`. */
function describeGrid(name, quotas, more, { worst, median = worst }) {
  describe(name, () => {
    const runs = [];

    test.each(quotas)(TITLE, async (quota) => {
      const { failures, time, refused, helped } = await runReport({ ...quota, ...more(quota) });
      runs.push({ time, refused, helped });
      expect(failures).toEqual([]);
      expect(runs.at(-1)).toSatisfy((figures) => meets(figures, worst));
    });

    test('the median of those', () => {
      const [time, refused, helped] = ['time', 'refused', 'helped'].map((figure) =>
        spreadOf(runs.map((run) => run[figure])),
      );
      printFigures(name, { time, refused, helped });
      expect({ time: time.median, refused: refused.median, helped: helped.median }).toSatisfy((figures) =>
        meets(figures, median),
      );
    });
  });
}

const given = ({ limit, seconds }) => ({ maxRps: limit / seconds });
const strayPause = (seconds) => ({ disturb: pauseOnce(30, seconds), disturbedSeconds: seconds });
const MEDIAN = { time: 1.1, refused: 0.08, helped: 1 };

describeGrid('a quota that is not given', WHOLE_GRID, () => ({}), {
  worst: { time: 1.6, refused: 0.3, helped: 0.75 },
  median: MEDIAN,
});

// Three times the calls are under way, so more are refused before a 429 can pause them.
describeGrid('on three replicas, each with a report', SAMPLE, () => ({ replicas: 3 }), {
  worst: { time: 1.6, refused: 0.4, helped: 0.75 },
  median: MEDIAN,
});

for (const replicas of [1, 3])
  describeGrid(
    `a quota in RSA_MAX_RPS, on ${replicas} replicas`,
    SAMPLE.filter(({ retryAfter }) => retryAfter),
    (quota) => ({ ...given(quota), replicas }),
    { worst: { time: 1.08, refused: 0, helped: 1 } },
  );

for (const [seconds, time] of [
  [10, 1.6],
  [50, 2],
]) {
  describeGrid(`a stray pause of ${seconds} s`, SAMPLE, () => strayPause(seconds), { worst: { time } });
  describeGrid(
    `a stray pause of ${seconds} s, with RSA_MAX_RPS`,
    SAMPLE.filter(({ retryAfter }) => retryAfter),
    (quota) => ({ ...given(quota), ...strayPause(seconds) }),
    { worst: { time: 1.1 } },
  );
}

describeGrid(
  'a neighbour that has 95% of the quota, and leaves',
  SAMPLE,
  (quota) => {
    const seconds = Math.max(20, quota.seconds);
    return { disturb: neighbourFor(seconds, quota), disturbedSeconds: seconds };
  },
  { worst: { time: 1.65 } },
);
