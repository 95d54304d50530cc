import { collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import type { CacheResult } from '../../quota/cache/read-through.js';
import type { CallListener } from '../../rsa/observe.js';
import { defineCounter, defineHistogram } from './series.js';

const PREFIX = 'securid_';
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
  const counter = (name: string, help: string, ...labels: string[]) =>
    defineCounter(registry, PREFIX + name, help, ...labels);
  const histogram = (name: string, help: string, ...labels: string[]) =>
    defineHistogram(registry, PREFIX + name, help, ...labels);

  const countRequest = counter('requests_total', 'GraphQL requests, by HTTP status.', 'status');
  const timeRequest = histogram('request_duration_seconds', 'Time to answer a GraphQL request.');
  const countCall = counter('rsa_calls_total', 'Requests to RSA, retries included.', 'call', 'status');
  const timeCall = histogram('rsa_call_duration_seconds', 'Time of one request to RSA.', 'call');

  return {
    registry,
    onRequest(status, seconds) {
      countRequest(status);
      timeRequest(seconds);
    },
    onErrorCode: counter('request_errors_total', 'GraphQL requests that had this error code.', 'code'),
    onCall(call, outcome, seconds) {
      countCall(call, typeof outcome === 'string' || NAMED_STATUSES.has(outcome) ? outcome : 'other');
      timeCall(seconds, call);
    },
    onCache: counter('cache_requests_total', 'Keys asked for: hit, miss or shared.', 'cache', 'result'),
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
