import { trace } from '@opentelemetry/api';
import { withDeadline } from '../quota/time.js';

const LONGEST_FLUSH_MS = 2000;

interface Provider {
  getDelegate?(): Provider;
  forceFlush?(): Promise<void>;
}

/** An SDK that the operator has preloaded sends spans in batches, and would lose its last one when the process ends. */
export async function flushSpans(): Promise<void> {
  const provider = trace.getTracerProvider() as Provider;
  const flushed = (provider.getDelegate?.() ?? provider).forceFlush?.();
  // A collector that is down must not change the exit status.
  if (flushed) await withDeadline(performance.now() + LONGEST_FLUSH_MS, flushed, Error).catch(() => {});
}
