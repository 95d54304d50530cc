import { context, propagation, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { type Exchange, hasDisconnected, type ServerPlugin } from '../exchange.js';
import { codesOf } from './audit.js';
import type { Metrics } from './metrics.js';

const tracer = trace.getTracer('securid-graphql');

/** Handles a request inside its span, and counts it. The span costs next to nothing until an SDK is loaded. */
export function measureRequest(exchange: Exchange, metrics: Metrics, handle: () => void): void {
  const { req, res, requestId, arrivedAt } = exchange;
  // HTTP instrumentation, where the operator runs it, has already continued the caller's trace.
  const parent = trace.getActiveSpan() ? context.active() : propagation.extract(ROOT_CONTEXT, req.headers);
  const span = tracer.startSpan(
    'graphql',
    { kind: SpanKind.SERVER, attributes: { 'request.id': requestId } },
    parent,
  );
  res.once('close', () => {
    metrics.onRequest(res.headersSent ? res.statusCode : 'abandoned', (performance.now() - arrivedAt) / 1000);
    if (res.headersSent) span.setAttribute('http.response.status_code', res.statusCode);
    if (res.statusCode >= 500) span.setStatus({ code: SpanStatusCode.ERROR });
    span.end();
  });
  context.with(trace.setSpan(parent, span), handle);
}

/** Failed fields come with HTTP 200, so their codes are what an operator has to watch. */
export function useErrorCounts(metrics: Metrics): ServerPlugin {
  return {
    onResultProcess({ result, serverContext }) {
      if (!('errors' in result) || hasDisconnected(serverContext.exchange)) return;
      const codes = codesOf(result);
      for (const code of codes) metrics.onErrorCode(code);
      trace.getActiveSpan()?.setAttribute('graphql.error.codes', codes);
    },
  };
}
