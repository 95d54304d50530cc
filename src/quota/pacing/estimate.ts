import { CLOCK_ERROR_MS, type Limit, type Quota, type Run, type Snapshot } from './pacer.js';

export const SHORTEST_WINDOW_MS = 1000;
export const LONGEST_WINDOW_MS = 65_000;
/** The shortest window explains 429s that last up to this long. */
const SHORT_RUN_MS = 1500;
const SLOWEST = 0.1;
/** Two counts agree while the smaller is this much of the larger. */
const AGREES = 0.8;
/** The remembered count fades at each run, so that a quota that has really shrunk is confirmed in the end. */
const FADES = 0.97;
/** Calls that speed up can straddle two fixed windows. So a count stays under the refused rate, and near the last count. */
const [UNDER_REFUSED, OVER_LAST] = [0.93, 1.03];

export const callsIn = ({ rate, windowMs }: Limit): number => (rate * windowMs) / 1000;

/** With a few calls to spare, since small counts are rough. */
const agree = (calls: number, known: number): boolean =>
  calls > AGREES * known && AGREES * (calls - 4) < known;

export function callsSince({ history, calls }: Snapshot, time: number): number {
  return Math.max(0, calls - (history.find(([at]) => at >= time)?.[1] ?? calls));
}

/** What passed in the last window. A long run shows a longer one: the period up to its end with the densest calls. */
function countLastWindow(snapshot: Snapshot, run: Run): Limit {
  const isLong = run.endsAt - run.startedAt > SHORT_RUN_MS;
  const end = isLong ? run.endsAt : run.startedAt;
  const passed = callsSince(snapshot, end - run.windowMs) - callsSince(snapshot, end + CLOCK_ERROR_MS);
  let densest = { rate: (passed * 1000) / run.windowMs, windowMs: run.windowMs };
  const earliest = Math.max(run.previousEndedAt, end - LONGEST_WINDOW_MS);
  for (const [from, before] of isLong ? snapshot.history : []) {
    const rate = ((snapshot.calls - before) * 1000) / (end - from);
    if (from >= earliest && from < end - run.windowMs && rate > densest.rate)
      densest = { rate, windowMs: end - from };
  }
  return densest;
}

function contradicts({ known, rate, isBurst }: Run, count: Limit): boolean {
  // Calls that were not paced can only have used up a long window in a burst.
  if (!known || rate === 0) return count.windowMs > SHORTEST_WINDOW_MS && !isBurst;
  // The same calls in a longer time correct a first guess at the window.
  const correctsGuess = !known.confirmed && !known.remembered && agree(callsIn(count), callsIn(known));
  return count.rate < AGREES * known.rate && !correctsGuess;
}

/** The quota after a run of 429s, or undefined to ignore it. It serves fixed and sliding windows, and token buckets. */
export function estimateQuota(snapshot: Snapshot, run: Run): Quota | undefined {
  const { known } = run;
  const count = countLastWindow(snapshot, run);
  if (count.rate <= 0 || (!run.repeats && contradicts(run, count))) return undefined;

  const { windowMs } = count;
  const remembered = FADES * (known?.remembered ?? 0);
  const isLow = callsIn(count) < AGREES * remembered;
  const agrees = known !== undefined && !isLow && agree(callsIn(count), callsIn({ ...known, windowMs }));
  const ceiling = Math.min(UNDER_REFUSED * run.rate || Infinity, agrees ? OVER_LAST * known.rate : Infinity);
  const rate = Math.max(SLOWEST, Math.min(count.rate, ceiling));
  // RSA itself has said that a burst was too much for one second, and asking again would cost another.
  const isTold = run.isBurst && run.hadRetryAfter && windowMs === SHORTEST_WINDOW_MS && !isLow;
  return {
    rate,
    windowMs,
    confirmed: agrees || isTold,
    remembered: agrees ? callsIn({ rate, windowMs }) : remembered,
  };
}
