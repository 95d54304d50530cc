import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { CacheResult } from '../../quota/cache/read-through.js';
import type { CallListener } from '../../rsa/observe.js';

const PREFIX = 'securid_';
const BUCKETS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];
const ALERTED_CODES = [
  ...['FORBIDDEN', 'ERROR', 'UNAVAILABLE', 'TIMEOUT', 'BAD_RESPONSE'].map((name) => `UPSTREAM_${name}`),
  ...['RATE_LIMITED', 'INTERNAL_SERVER_ERROR', 'AUTH_UNAVAILABLE', 'AUDIT_UNAVAILABLE'],
];
const NAMED_STATUSES = new Set([200, 400, 401, 403, 404, 415, 429, 500, 502, 503, 504]);

export interface Metrics {
  registry: Registry;
  onRequest(status: number | 'abandoned', seconds: number): void;
  onErrorCode(code: string): void;
  onCall: CallListener;
  onCache(cache: string, result: CacheResult): void;
  /** Adds a value that is read at each scrape. */
  watch(name: string, help: string, read: () => number): void;
}

/** Every label takes its values from a short fixed list: none comes from a caller or from RSA. */
export function createMetrics(): Metrics {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });
  const counter = (name: string, help: string, ...labelNames: string[]): Counter =>
    new Counter({ name: PREFIX + name, help, labelNames, registers: [registry] });
  const histogram = (name: string, help: string, ...labelNames: string[]): Histogram =>
    new Histogram({ name: PREFIX + name, help, labelNames, buckets: BUCKETS, registers: [registry] });

  const requests = counter('requests_total', 'GraphQL requests, by HTTP status.', 'status');
  const requestTimes = histogram('request_duration_seconds', 'Time to answer a GraphQL request.');
  const calls = counter('rsa_calls_total', 'Requests to RSA, retries included.', 'call', 'status');
  const callTimes = histogram('rsa_call_duration_seconds', 'Time of one request to RSA.', 'call');
  const errors = counter('request_errors_total', 'GraphQL requests that had this error code.', 'code');
  const cacheRequests = counter(
    'cache_requests_total',
    'Keys asked for: hit, miss or shared.',
    'cache',
    'result',
  );
  // Prometheus sees no increase in a series that starts at 1, and on a quiet service the first error counts.
  for (const code of ALERTED_CODES) errors.inc({ code }, 0);
  for (const status of [200, 503]) requests.inc({ status }, 0);

  return {
    registry,
    onRequest(status, seconds) {
      requests.inc({ status });
      requestTimes.observe(seconds);
    },
    onErrorCode: (code) => errors.inc({ code }),
    onCall(call, outcome, seconds) {
      calls.inc({
        call,
        status: typeof outcome === 'string' || NAMED_STATUSES.has(outcome) ? outcome : 'other',
      });
      callTimes.observe({ call }, seconds);
    },
    onCache: (cache, result) => cacheRequests.inc({ cache, result }),
    watch(name, help, read) {
      const gauge: Gauge = new Gauge({
        name: PREFIX + name,
        help,
        registers: [registry],
        collect: () => gauge.set(read()),
      });
    },
  };
}
