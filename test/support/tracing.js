// Preloaded into the built command, as an operator would preload an SDK. It prints each span as a line of JSON.
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';

const printer = {
  onStart() {},
  onEnd(span) {
    const { name, attributes, events, status, parentSpanContext } = span;
    const { traceId, spanId } = span.spanContext();
    console.log(
      JSON.stringify({
        span: name,
        traceId,
        spanId,
        parent: parentSpanContext?.spanId,
        attributes,
        events,
        status,
      }),
    );
  },
  async forceFlush() {},
  async shutdown() {},
};

new NodeTracerProvider({ spanProcessors: [printer] }).register();
