import { SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import type { HttpError } from '../http/error.js';
import type { Answer, Outgoing, Transport } from '../http/transport.js';
import type { ApiCall } from './call.js';
import { RsaFailure } from './failure.js';

export type CallName = ApiCall | 'token';
export type Send = (name: CallName, outgoing: Outgoing) => Promise<Answer>;
/** `outcome` is the HTTP status, or the reason why there was none. */
export type CallListener = (name: CallName, outcome: number | string, seconds: number) => void;

const tracer = trace.getTracer('securid-graphql');

/**
 * The transport as `rsa/` uses it: each request gets a span and a measurement, and fails with an `RsaFailure`. None of
 * them holds its URL, which names a person.
 */
export function observed(transport: Transport, onCall: CallListener): Send {
  return async (name, outgoing) => {
    const span = tracer.startSpan(`rsa ${name}`, { kind: SpanKind.CLIENT });
    const startedAt = performance.now();
    let outcome: number | string = 0;
    try {
      const answer = await transport.send(outgoing);
      outcome = answer.status;
      span.setAttribute('http.response.status_code', outcome);
      return answer;
    } catch (error) {
      const { reason, details } = error as HttpError;
      outcome = reason;
      throw details ? new RsaFailure(reason, details) : error;
    } finally {
      if (outcome !== 200)
        span.setAttribute('error.type', String(outcome)).setStatus({ code: SpanStatusCode.ERROR });
      span.end();
      onCall(name, outcome, (performance.now() - startedAt) / 1000);
    }
  };
}
