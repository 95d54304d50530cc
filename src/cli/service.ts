import { setTimeout as sleep } from 'node:timers/promises';
import type { UserKey } from '../callers/caller.js';
import { createCallers } from '../callers/index.js';
import { createTransport } from '../http/transport.js';
import { listen } from '../server/listen.js';
import { type Examples, starterExamples } from '../server/pages/examples.js';
import { createPages } from '../server/pages/serve.js';
import { createMetricsRouter, createRouter } from '../server/routes.js';
import { createMetrics } from '../server/telemetry/metrics.js';
import type { Settings } from '../settings/index.js';
import { connectToRsa } from './connect-to-rsa.js';
import type { Logs } from './log.js';
import { explainListening } from './process.js';

/** How long past its own deadline a running request may take to be sent, once the service is stopping. */
const GRACE_MS = 2000;

export interface Service {
  origin: string;
  /** Only where the metrics have a port of their own. */
  metricsOrigin: string | undefined;
  /** Turns unready, serves on for the shutdown delay, and then lets running requests finish. */
  close(): Promise<void>;
}

/** What the demo adds. */
export interface Extras {
  examples?: Examples;
  me?: UserKey;
}

/** Wires the parts together and listens. */
export async function startService(
  settings: Settings,
  { log, audit }: Omit<Logs, 'close'>,
  extras: Extras = {},
): Promise<Service> {
  const { auth, port, metricsPort, host, timeoutMs, federation, corsOrigins, maxLookups } = settings;
  const metrics = createMetrics();
  const transport = createTransport(settings.network);
  const upstream = await connectToRsa(settings, transport, log, metrics);
  const callers = createCallers(auth, transport, log, extras.me);
  const examples = extras.examples ?? starterExamples(settings.isOnlySubgraph ? federation : undefined);
  let ready = true;
  const router = createRouter({
    rsa: upstream.rsa,
    identify: callers.identify,
    pages: createPages({ ...settings, examples, identify: callers.identify, transport, log }),
    isReady: () => ready,
    servesMetrics: metricsPort === undefined,
    maxWaitMs: settings.maxWaitMs,
    timeoutMs,
    federation,
    federationPath: settings.federationPath,
    corsOrigins,
    maxLookups,
    log,
    audit,
    metrics,
  });
  const listener = await listen(router, port, host).catch(explainListening(port, 'PORT'));
  const metricsListener =
    metricsPort === undefined
      ? undefined
      : await listen(createMetricsRouter(metrics), metricsPort, host).catch(
          explainListening(metricsPort, 'METRICS_PORT'),
        );

  return {
    origin: listener.origin,
    metricsOrigin: metricsListener?.origin,
    async close() {
      ready = false;
      // A client that kept its connection would still be on this replica when the delay is over.
      listener.drain();
      if (settings.shutdownDelayMs > 0) await sleep(settings.shutdownDelayMs);
      upstream.endLongWaits();
      await listener.close(timeoutMs + GRACE_MS);
      await metricsListener?.close(0);
      callers.close();
      transport.close();
      upstream.close();
    },
  };
}
