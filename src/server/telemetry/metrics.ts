import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { CacheResult } from '../../quota/cache/read-through.js';
import type { CallListener } from '../../rsa/observe.js';

const PREFIX = 'securid_';
const BUCKETS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];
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
  const options = (name: string, help: string, ...labelNames: string[]) => ({
    name: PREFIX + name,
    help,
    labelNames,
    registers: [registry],
  });
  const histogram = (name: string, help: string, ...labels: string[]): Histogram =>
    new Histogram({ ...options(name, help, ...labels), buckets: BUCKETS });

  const requests = new Counter(options('requests_total', 'GraphQL requests, by HTTP status.', 'status'));
  const requestTimes = histogram('request_duration_seconds', 'Time to answer a GraphQL request.');
  const errors = new Counter(
    options('request_errors_total', 'GraphQL requests that had this error code.', 'code'),
  );
  const calls = new Counter(
    options('rsa_calls_total', 'Requests to RSA, retries included.', 'call', 'status'),
  );
  const callTimes = histogram('rsa_call_duration_seconds', 'Time of one request to RSA.', 'call');
  const cache = new Counter(
    options('cache_requests_total', 'Keys asked for: hit, miss or shared.', 'cache', 'result'),
  );

  return {
    registry,
    onRequest(status, seconds) {
      requests.inc({ status });
      requestTimes.observe(seconds);
    },
    onErrorCode: (code) => errors.inc({ code }),
    onCall(call, outcome, seconds) {
      const isNamed = typeof outcome === 'string' || NAMED_STATUSES.has(outcome);
      calls.inc({ call, status: isNamed ? outcome : 'other' });
      callTimes.observe({ call }, seconds);
    },
    onCache: (name, result) => cache.inc({ cache: name, result }),
    watch(name, help, read) {
      const gauge: Gauge = new Gauge({ ...options(name, help), collect: () => gauge.set(read()) });
    },
  };
}
