import type { Logger } from 'pino';
import type { Transport } from '../http/transport.js';
import type { Cache } from '../quota/cache/cache.js';
import { createMemoryCache } from '../quota/cache/memory-cache.js';
import { type Breaker, createBreaker } from '../quota/pacing/breaker.js';
import { createMemoryPacer } from '../quota/pacing/memory-pacer.js';
import type { Pacer } from '../quota/pacing/pacer.js';
import { createScheduler } from '../quota/pacing/scheduler.js';
import { createRedisCache } from '../quota/redis/cache.js';
import { createRedisPacer } from '../quota/redis/pacer.js';
import type { ApiCall } from '../rsa/calls.js';
import { createRsaClient, type RsaClient } from '../rsa/client.js';
import { createClock } from '../rsa/clock.js';
import { createMint } from '../rsa/credential.js';
import { observed } from '../rsa/observe.js';
import { createRequest } from '../rsa/request.js';
import { createTokens } from '../rsa/tokens.js';
import type { Metrics } from '../server/telemetry/metrics.js';
import type { Settings } from '../settings/index.js';

export interface RsaConnection {
  rsa: RsaClient;
  /** Ends the wait of requests that asked for a long deadline, so that they are answered with what they have. */
  endLongWaits(): void;
  close(): void;
}

interface Shared {
  cache: Cache;
  pacer: Pacer;
  close(): void;
}

async function createShared({ redis }: Settings, log: Logger, metrics: Metrics): Promise<Shared> {
  if (!redis) return { cache: createMemoryCache(), pacer: createMemoryPacer(), close() {} };
  const connection = await (await import('../quota/redis/connection.js')).connectToRedis(redis, log);
  metrics.watch('redis_up', '1 while Redis is in use, 0 while this replica works from memory.', () =>
    connection.fault() ? 0 : 1,
  );
  const { close } = connection;
  return { cache: createRedisCache(connection), pacer: createRedisPacer(connection), close };
}

export async function connectToRsa(
  settings: Settings,
  transport: Transport,
  log: Logger,
  metrics: Metrics,
): Promise<RsaConnection> {
  const { cache, pacer, close } = await createShared(settings, log, metrics);
  const { tenant, timeoutMs, maxConcurrency, maxRps, listTtlMs, lookupTtlMs } = settings;
  const scheduler = createScheduler({
    pacer,
    maxConcurrency,
    maxRps,
    onLearnt({ rate, windowMs }) {
      const rps = rate >= 10 ? Math.floor(rate) : Number(rate.toPrecision(2));
      log.warn(
        { rps, windowSeconds: Math.round(windowMs / 1000) },
        `RSA's quota seems to be ${rps} calls a second. Set RSA_MAX_RPS=${rps} to avoid the 429s that finding it costs`,
      );
    },
  });
  const breakerFor = (call: ApiCall): Breaker =>
    createBreaker({
      onOpen(refusal) {
        log.warn({ call }, 'RSA is failing broadly; the circuit is open, and only probes are sent');
        scheduler.refuseAll(call, refusal);
      },
      onClose: () => log.warn({ call }, 'The circuit is closed, and calls to RSA go out again'),
    });
  const breakers = {
    devices: breakerFor('devices'),
    'hardware-tokens': breakerFor('hardware-tokens'),
    lookup: breakerFor('lookup'),
  };
  metrics.watch('queue_length', 'Calls that wait for a turn.', scheduler.queueLength);
  metrics.watch('rate_limit_rps', 'The given or learnt rate of calls. 0 while they run free.', () =>
    Number.isFinite(scheduler.rate()) ? scheduler.rate() : 0,
  );
  metrics.watch(
    'breaker_open',
    '1 while a circuit to RSA is open.',
    () => +Object.values(breakers).some((breaker) => breaker.isOpen()),
  );

  const send = observed(transport, metrics.onCall);
  const clock = createClock((secondsAhead) =>
    log.warn(
      { secondsAhead },
      "This machine's clock differs from RSA's, so tokens are signed by RSA's. Set it with NTP",
    ),
  );
  const tokens = createTokens(createMint(tenant.credential, clock, send, timeoutMs));
  const request = createRequest({ send, tokens, clock, scheduler, breakers, timeoutMs });
  const { apiRoot } = tenant;
  const rsa = createRsaClient({
    apiRoot,
    request,
    cache,
    listTtlMs,
    lookupTtlMs,
    log,
    onCache: metrics.onCache,
  });
  return { rsa, endLongWaits: scheduler.endLongWaits, close };
}
