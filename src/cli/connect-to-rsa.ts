import type { Logger } from 'pino';
import type { Transport } from '../http/transport.js';
import type { Cache } from '../quota/cache/cache.js';
import { createMemoryCache } from '../quota/cache/memory-cache.js';
import { createMemoryQuotaStore } from '../quota/pacing/memory-store.js';
import type { QuotaStore } from '../quota/pacing/quota-store.js';
import { createRedisCache } from '../quota/redis/cache.js';
import { createRedisQuotaStore } from '../quota/redis/quota-store.js';
import { createTokens } from '../rsa/bearer-tokens.js';
import { createRsaClient, type RsaClient } from '../rsa/client.js';
import { createClock } from '../rsa/clock.js';
import { createMint } from '../rsa/credential.js';
import { observed } from '../rsa/observe.js';
import { createRequest } from '../rsa/request.js';
import type { Metrics } from '../server/telemetry/metrics.js';
import type { Settings } from '../settings/index.js';
import { createAdmissionControl } from './admission-control.js';
import { followKeyFile } from './follow-key-file.js';

export interface RsaConnection {
  rsa: RsaClient;
  /** How many calls wait for a turn. */
  queueLength(): number;
  /** Ends the wait of requests that asked for a long deadline, so that they are answered with what they have. */
  endLongWaits(): void;
  close(): void;
}

interface Shared {
  cache: Cache;
  store: QuotaStore;
  close(): void;
}

async function createShared({ redis }: Settings, log: Logger, metrics: Metrics): Promise<Shared> {
  if (!redis) return { cache: createMemoryCache(), store: createMemoryQuotaStore(), close() {} };
  const connection = await (await import('../quota/redis/connection.js')).connectToRedis(redis, log);
  metrics.watch('redis_up', '1 while Redis is in use, 0 while this replica works from memory.', () =>
    connection.fault() ? 0 : 1,
  );
  const { close } = connection;
  return { cache: createRedisCache(connection), store: createRedisQuotaStore(connection), close };
}

export async function connectToRsa(
  settings: Settings,
  transport: Transport,
  log: Logger,
  metrics: Metrics,
): Promise<RsaConnection> {
  const { cache, store, close } = await createShared(settings, log, metrics);
  const { tenant, timeoutMs, listTtlMs, lookupTtlMs } = settings;
  const { endLongWaits, ...admission } = await createAdmissionControl(settings, store, log, metrics);

  const send = observed(transport, metrics.onCall);
  const clock = createClock((secondsAhead) =>
    log.warn(
      { secondsAhead },
      "This machine's clock differs from RSA's, so tokens are signed by RSA's. Set it with NTP",
    ),
  );
  const tokens = createTokens(createMint(followKeyFile(tenant, log), clock, send, timeoutMs));
  const request = createRequest({ send, tokens, clock, ...admission, timeoutMs });
  const { apiRoot } = tenant;
  const rsa = createRsaClient({
    apiRoot,
    request,
    cancellation: admission.cancellation,
    cache,
    listTtlMs,
    lookupTtlMs,
    maxSelfCallsPerMinute: settings.maxSelfCallsPerMinute,
    log,
    onCache: metrics.onCache,
  });
  return { rsa, queueLength: admission.scheduler.queueLength, endLongWaits, close };
}
