import type { UserKey } from '../callers/caller.js';
import { createCallers } from '../callers/index.js';
import { createTransport } from '../http/transport.js';
import { starterQueries } from '../server/graphiql/examples.js';
import { createGraphiql } from '../server/graphiql/page.js';
import { listen } from '../server/listen.js';
import { createRouter } from '../server/routes.js';
import { createMetrics } from '../server/telemetry/metrics.js';
import type { Settings } from '../settings/index.js';
import { connectToRsa } from './connect-to-rsa.js';
import type { Logs } from './log.js';
import { explainListening } from './process.js';

/** How long past its own deadline a running request may take to be sent, once the service is stopping. */
const GRACE_MS = 2000;

export interface Service {
  origin: string;
  close(): Promise<void>;
}

/** What the demo adds. */
export interface Extras {
  examples?: string[];
  me?: UserKey;
}

/** Wires the parts together and listens. */
export async function startService(
  settings: Settings,
  { log, audit }: Omit<Logs, 'close'>,
  extras: Extras = {},
): Promise<Service> {
  const { auth, port, host, timeoutMs, federationKey, corsOrigins, maxLookups } = settings;
  const metrics = createMetrics();
  const transport = createTransport(settings.network);
  const upstream = await connectToRsa(settings, transport, log, metrics);
  const callers = createCallers(auth, transport, log, extras.me);
  const examples = extras.examples ?? starterQueries(federationKey);
  const router = createRouter({
    rsa: upstream.rsa,
    identify: callers.identify,
    graphiql: createGraphiql({ ...settings, examples, transport, log }),
    maxWaitMs: settings.maxWaitMs,
    timeoutMs,
    federationKey,
    corsOrigins,
    maxLookups,
    log,
    audit,
    metrics,
  });
  const listener = await listen(router, port, host).catch(explainListening(port, 'PORT'));

  return {
    origin: listener.origin,
    async close() {
      upstream.endLongWaits();
      await listener.close(timeoutMs + GRACE_MS);
      callers.close();
      transport.close();
      upstream.close();
    },
  };
}
