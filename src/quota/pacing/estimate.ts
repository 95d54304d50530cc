import type { Learnt, Sample, Snapshot, Throttling } from './pacer.js';

export const SHORTEST_WINDOW_MS = 1000;
const LONGEST_WINDOW_MS = 65_000;
/** The shortest window explains throttling that lasts up to this long. */
const SHORT_RUN_MS = 1500;
/** A longer window is only believed where it gives a clearly higher rate. */
const CLEARLY_HIGHER = 1.02;
/** Where the search starts when a 429 came with next to no traffic, in calls a second. */
const FIRST_GUESS = 5;
const ENOUGH_CALLS = 20;

type Estimate = Pick<Learnt, 'passed' | 'windowMs' | 'rate' | 'doubtful'>;

export function callsSince({ history, calls }: Snapshot, time: number): number {
  return Math.max(0, calls - (history.find(([at]) => at >= time)?.[1] ?? calls));
}

/**
 * The calls that passed in the quota's last window, and its length. After a short run of 429s that is the window as
 * known so far. A longer run shows the window: it is the stretch, up to the run's end, in which calls were densest.
 */
function lastWindow(snapshot: Snapshot, run: Throttling): { passed: number; windowMs: number; from: number } {
  const isLong = run.endsAt - run.startedAt > SHORT_RUN_MS;
  const end = isLong ? run.endsAt : run.startedAt;
  const known = Math.max(run.windowMs, SHORTEST_WINDOW_MS);
  let best = { passed: callsSince(snapshot, end - known), windowMs: known, from: end - known };
  if (!isLong) return best;

  const earliest = Math.max(run.previousEndedAt, end - LONGEST_WINDOW_MS);
  let toBeat = (CLEARLY_HIGHER * best.passed) / known;
  for (const [from, before] of snapshot.history.filter(
    ([at]: Sample) => at >= earliest && at < end - known,
  )) {
    const candidate = { passed: snapshot.calls - before, windowMs: end - from, from };
    if (candidate.passed / candidate.windowMs <= toBeat) continue;
    best = candidate;
    toBeat = best.passed / best.windowMs;
  }
  return best;
}

/** What a run of 429s says about the quota. The same rule serves fixed windows, sliding windows and token buckets. */
export function estimateQuota(snapshot: Snapshot, run: Throttling): Estimate {
  const { passed, windowMs, from } = lastWindow(snapshot, run);
  const rate = (passed * 1000) / windowMs;
  const inLastSecond = callsSince(snapshot, run.startedAt - 1000) - callsSince(snapshot, run.startedAt);
  const sendingRate = Math.max(
    inLastSecond,
    (passed * 1000) / Math.max(SHORTEST_WINDOW_MS, run.startedAt - from),
  );
  const doubt = (startAt: number): Estimate => ({
    passed,
    windowMs: SHORTEST_WINDOW_MS,
    rate: startAt,
    doubtful: true,
  });

  // Far less passed than we were allowed to send, so someone else may have used the quota up.
  if (sendingRate < run.rate / 3) return doubt(run.rate / 3);
  // The very first count may be only the size of a burst. It is believed where testing it would cost a long pause.
  const isCostly = run.hadRetryAfter || windowMs > SHORTEST_WINDOW_MS;
  if (run.rate === 0 && !(isCostly && passed >= ENOUGH_CALLS && sendingRate >= FIRST_GUESS))
    return doubt(Math.max(rate, FIRST_GUESS) * 0.9);
  return { passed, windowMs, rate: Math.min(rate, run.rate || Infinity), doubtful: false };
}
