import type { Logger } from 'pino';
import type { UserKey } from '../callers/caller.js';
import { createKeyFetcher } from '../callers/fetch-keys.js';
import { checkBearerTokens, trustEveryone } from '../callers/identify.js';
import { createIssuerKeys } from '../callers/issuer-keys.js';
import { createTransport, type Transport } from '../http/transport.js';
import type { Cache } from '../quota/cache/cache.js';
import { createMemoryCache } from '../quota/cache/memory-cache.js';
import { createBreaker } from '../quota/pacing/breaker.js';
import { createMemoryPacer } from '../quota/pacing/memory-pacer.js';
import type { Pacer } from '../quota/pacing/pacer.js';
import { createScheduler } from '../quota/pacing/scheduler.js';
import { createRedisCache } from '../quota/redis/cache.js';
import { createRedisPacer } from '../quota/redis/pacer.js';
import { createRsaClient, type RsaClient } from '../rsa/client.js';
import { createClock } from '../rsa/clock.js';
import { createMint } from '../rsa/credential.js';
import { observed } from '../rsa/observe.js';
import { createRequest } from '../rsa/request.js';
import { createTokens } from '../rsa/tokens.js';
import { starterQueries } from '../server/graphiql/examples.js';
import { listen } from '../server/listen.js';
import { createRouter } from '../server/routes.js';
import { createMetrics, type Metrics } from '../server/telemetry/metrics.js';
import type { Settings } from '../settings/index.js';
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

interface Shared {
  cache: Cache;
  pacer: Pacer;
  close?(): void;
}

async function createShared({ redis }: Settings, log: Logger, metrics: Metrics): Promise<Shared> {
  if (!redis) return { cache: createMemoryCache(), pacer: createMemoryPacer() };
  const connection = await (await import('../quota/redis/connection.js')).connectToRedis(redis, log);
  metrics.watch('redis_up', '1 while Redis is in use, 0 while this replica works from memory.', () =>
    connection.fault() ? 0 : 1,
  );
  const { close } = connection;
  return { cache: createRedisCache(connection), pacer: createRedisPacer(connection), close };
}

function connectToRsa(
  settings: Settings,
  transport: Transport,
  { cache, pacer }: Shared,
  log: Logger,
  metrics: Metrics,
): RsaClient {
  const { tenant, timeoutMs, maxConcurrency, maxRps, listTtlMs, lookupTtlMs } = settings;
  const scheduler = createScheduler({ pacer, maxConcurrency, maxRps });
  const breaker = createBreaker({
    onOpen(refusal) {
      log.warn('RSA is failing broadly; the circuit is open, and only probes are sent');
      scheduler.refuseAll(refusal);
    },
    onClose: () => log.warn('RSA answers again; the circuit is closed'),
  });
  metrics.watch('queue_length', 'Calls that wait for a turn.', scheduler.queueLength);
  metrics.watch('rate_limit_rps', 'The given or learnt rate of calls. 0 while they run free.', () =>
    Number.isFinite(scheduler.rate()) ? scheduler.rate() : 0,
  );
  metrics.watch('breaker_open', '1 while the circuit to RSA is open.', () => +breaker.isOpen());

  const send = observed(transport, metrics.onCall);
  const clock = createClock((secondsAhead) =>
    log.warn(
      { secondsAhead },
      "This machine's clock differs from RSA's, so tokens are signed by RSA's. Set it with NTP",
    ),
  );
  const tokens = createTokens(createMint(tenant.credential, clock, send, timeoutMs));
  const request = createRequest({ send, tokens, clock, scheduler, breaker, timeoutMs });
  const { apiRoot } = tenant;
  return createRsaClient({ apiRoot, request, cache, listTtlMs, lookupTtlMs, log, onCache: metrics.onCache });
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
  const shared = await createShared(settings, log, metrics);
  const keys = auth && createIssuerKeys(createKeyFetcher(auth, transport), log);
  const router = createRouter({
    rsa: connectToRsa(settings, transport, shared, log, metrics),
    identify: auth && keys ? checkBearerTokens(auth, keys) : trustEveryone(extras.me),
    graphiql: settings.graphiql ? (extras.examples ?? starterQueries(federationKey)) : undefined,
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
      await listener.close(timeoutMs + GRACE_MS);
      keys?.close();
      transport.close();
      shared.close?.();
    },
  };
}
