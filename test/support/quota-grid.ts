import { QUOTA_SHAPES } from '../../src/sandbox/quota.js';
import { simulateRsa, underQuota } from './simulated-rsa.js';
import { clock, LATENCIES, pause, quotaOf, requester, runToEnd, useVirtualTime } from './simulation.js';

/** Each is under the 48 calls a second that the default concurrency carries at 600 ms. */
const QUOTAS = [
  { limit: 20, seconds: 1 },
  { limit: 40, seconds: 1 },
  { limit: 200, seconds: 10 },
  { limit: 300, seconds: 60 },
  { limit: 600, seconds: 60 },
];

/** How far into a window a report starts. */
const INTO_WINDOW = 0.37;

/** Each row once with each of these values. */
export const cross = (rows, name, values) =>
  rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value })));

/** Every quota in every shape, at every latency. */
export const QUOTA_GRID = cross(cross(QUOTAS, 'shape', QUOTA_SHAPES), 'latency', Object.keys(LATENCIES));

/**
 * A report of 90 s or five windows, with a help desk query every 2 s beside it. `disturb` is given the seconds since the
 * start and the quota, and may give another answer. The time is a ratio to calls ÷ quota, plus `disturbedSeconds`.
 */
export async function runReport({
  limit,
  seconds,
  shape,
  retryAfter = true,
  disturb = () => undefined,
  disturbedSeconds = 0,
  ...settings
}) {
  useVirtualTime();
  const quota = quotaOf(limit, seconds * 1000, shape);
  await clock.tickAsync(INTO_WINDOW * seconds * 1000);
  const startedAt = performance.now();
  const elapsed = () => (performance.now() - startedAt) / 1000;
  const rsa = await simulateRsa(
    () => disturb(elapsed(), quota) ?? underQuota(quota, { retryAfter }),
    settings,
  );

  const queries = [];
  let tookSeconds = 0;
  async function helpDesk() {
    for (let query = 0; !tookSeconds; query++) {
      const answer = rsa.ask(`caller-${query}`, requester(10_000));
      if (elapsed() > seconds) queries.push(answer);
      await pause(2000);
    }
  }
  const report = rsa.stream(limit * Math.max(5, 90 / seconds)).finally(() => {
    tookSeconds = elapsed();
  });
  helpDesk();
  const failures = await runToEnd(report);
  const passed = rsa.calls.filter((call) => call.passed).length;
  const answers = await runToEnd(Promise.all(queries));
  return {
    failures,
    logs: rsa.logs,
    time: tookSeconds / ((passed / limit) * seconds + disturbedSeconds),
    refused: rsa.calls.filter((call) => !call.passed).length / rsa.calls.length,
    helped: answers.filter(({ failure }) => !failure).length / answers.length,
  };
}

/** For `disturb`: one 429 with this Retry-After, so many seconds in. */
export function pauseOnce(after, seconds) {
  const pauses = [{ status: 429, seconds }];
  return (now) => (now >= after ? pauses.pop() : undefined);
}

/** For `disturb`: another program has 95% of the quota for the first so many seconds. */
export const neighbourFor =
  (seconds, { limit, retryAfter }) =>
  (now, quota) =>
    now < seconds ? underQuota(quota, { limit: Math.round(limit / 20), retryAfter }) : undefined;
