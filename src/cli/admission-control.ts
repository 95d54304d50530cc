import type { Logger } from 'pino';
import { type Breaker, createBreaker } from '../quota/pacing/breaker.js';
import { type Cancellation, createCancellation } from '../quota/pacing/cancellation.js';
import type { QuotaStore } from '../quota/pacing/quota-store.js';
import { createScheduler, type Scheduler } from '../quota/pacing/scheduler.js';
import { API_CALLS, type ApiCall } from '../rsa/calls.js';
import type { Metrics } from '../server/telemetry/metrics.js';
import type { Settings } from '../settings/index.js';

export interface AdmissionControl {
  scheduler: Scheduler;
  cancellation: Cancellation;
  breakers: Record<ApiCall, Breaker>;
  endLongWaits(): void;
}

/** The scheduler and the circuit breakers, with their log lines and gauges. */
export async function createAdmissionControl(
  { maxConcurrency, maxRps }: Settings,
  store: QuotaStore,
  log: Logger,
  metrics: Metrics,
): Promise<AdmissionControl> {
  const cancellation = createCancellation();
  const scheduler = createScheduler({
    store,
    cancellation,
    maxConcurrency,
    maxRps,
    onAdvice({ rate, windowMs }) {
      const rps = rate >= 10 ? Math.floor(rate) : Number(rate.toPrecision(2));
      log.warn(
        { rps, windowSeconds: Math.round(windowMs / 1000) },
        `RSA's quota seems to be ${rps} calls a second. Set RSA_MAX_RPS=${rps} to avoid the 429s that finding it costs`,
      );
    },
    onLongPause(ms) {
      const seconds = Math.ceil(ms / 1000);
      log.warn({ seconds }, `RSA asked for a pause, so no calls go out for the next ${seconds} s`);
    },
  });
  await scheduler.start();
  const breakerFor = (call: ApiCall): Breaker =>
    createBreaker({
      onOpen(refusal) {
        log.warn({ call }, 'RSA is failing broadly; the circuit is open, and only probes are sent');
        scheduler.refuseAll(call, refusal);
      },
      onClose: () => log.warn({ call }, 'The circuit is closed, and calls to RSA go out again'),
    });
  const breakers = Object.fromEntries(
    API_CALLS.map((call) => [call, breakerFor(call)]),
  ) as AdmissionControl['breakers'];
  metrics.watch('queue_length', 'Calls that wait for a turn.', scheduler.queueLength);
  metrics.watch('rate_limit_rps', 'The given or measured rate of calls. 0 while they run free.', () =>
    Number.isFinite(scheduler.rate()) ? scheduler.rate() : 0,
  );
  metrics.watch(
    'breaker_open',
    '1 while a circuit to RSA is open.',
    () => +Object.values(breakers).some((breaker) => breaker.isOpen()),
  );

  function endLongWaits(): void {
    cancellation.endLong();
    scheduler.sweep();
  }
  return { scheduler, cancellation, breakers, endLongWaits };
}
