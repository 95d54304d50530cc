import type { Logger } from 'pino';
import { type Breaker, createBreaker } from '../quota/failures/breaker.js';
import { createPacer, type Pacer } from '../quota/pacing/pacer.js';
import type { QuotaStore } from '../quota/pacing/quota-store.js';
import { type Cancellation, createCancellation } from '../quota/queue/cancellation.js';
import { createScheduler, type Scheduler } from '../quota/queue/scheduler.js';
import { API_CALLS, type ApiCall } from '../rsa/call.js';
import type { Metrics } from '../server/telemetry/metrics.js';
import type { Settings } from '../settings/index.js';
import { createPauseWarnings } from './pause-warnings.js';

export interface AdmissionControl {
  pacer: Pacer;
  scheduler: Scheduler;
  cancellation: Cancellation;
  breakers: Record<ApiCall, Breaker>;
  endLongWaits(): void;
}

/** The pacer, the scheduler and the circuit breakers, with their log lines and gauges. */
export async function createAdmissionControl(
  { maxConcurrency, maxRps, timeoutMs }: Settings,
  store: QuotaStore,
  log: Logger,
  metrics: Metrics,
): Promise<AdmissionControl> {
  const cancellation = createCancellation();
  const pacer = createPacer({ store, maxRps, onPause: createPauseWarnings(maxRps, log) });
  await pacer.start();
  const scheduler = createScheduler({ pacer, cancellation, maxConcurrency });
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
    Number.isFinite(pacer.rate()) ? pacer.rate() : 0,
  );
  metrics.watch(
    'breaker_open',
    '1 while a circuit to RSA is open.',
    () => +Object.values(breakers).some((breaker) => breaker.isOpen()),
  );

  function endLongWaits(): void {
    cancellation.stopBy(performance.now() + timeoutMs);
    scheduler.sweep();
  }
  return { pacer, scheduler, cancellation, breakers, endLongWaits };
}
