// Preloaded into the built command. Like a real SDK, it keeps spans for a while and takes time to send them.
import { BatchSpanProcessor, NodeTracerProvider } from '@opentelemetry/sdk-trace-node';

const exporter = {
  export(spans, done) {
    setTimeout(() => {
      console.log(`Exported: ${spans.map(({ name }) => name)}`);
      done({ code: 0 });
    }, 50);
  },
  async shutdown() {},
};

const batches = new BatchSpanProcessor(exporter, { scheduledDelayMillis: 600_000 });
new NodeTracerProvider({ spanProcessors: [batches] }).register();
