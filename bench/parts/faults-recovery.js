import { setTimeout as sleep } from 'node:timers/promises';

export const MAX_RECOVERY_SECONDS = 60;
/** So many requests in a row have to be answered that the cache alone cannot do it. */
const NORMAL_FOR_MS = 2000;
const SAMPLE_EVERY_MS = 200;
const NORMAL_METRICS = ['securid_redis_up 1', 'securid_breaker_open 0'];

async function missingMetrics({ port }) {
  const response = await fetch(`http://127.0.0.1:${port}/metrics`, { signal: AbortSignal.timeout(10_000) });
  const lines = (await response.text()).split('\n');
  return NORMAL_METRICS.filter((line) => !lines.includes(line));
}

/**
 * Watches for `restSeconds`, and on until the service is normal. Gives the `seconds` until the last failed
 * answer or abnormal metric, or else the `problem` that outlasted the limit.
 */
export async function awaitRecovery(server, load, restSeconds) {
  const startedAt = performance.now();
  let abnormalAt = startedAt;
  for (;;) {
    const missing = await missingMetrics(server);
    const now = performance.now();
    abnormalAt = missing.length > 0 ? now : Math.max(abnormalAt, load.lastFailureAt);
    const seconds = (abnormalAt - startedAt) / 1000;
    if (seconds > MAX_RECOVERY_SECONDS) {
      return {
        problem: missing.length > 0 ? `/metrics lacks ${missing.join(' and ')}` : 'answers still fail',
      };
    }
    const hasRested = now - startedAt >= restSeconds * 1000;
    if (hasRested && load.answeredUntil() - abnormalAt >= NORMAL_FOR_MS) return { seconds };
    await sleep(SAMPLE_EVERY_MS);
  }
}
