import type { LevelWithSilent } from 'pino';
import type { AuthOptions } from '../callers/identify.js';
import type { Network } from '../http/proxy.js';
import type { RedisOptions } from '../quota/redis/connection.js';
import { readAuth } from './callers.js';
import type { Env } from './env.js';
import { type FederationSettings, readFederation } from './federation.js';
import { SERVICE_ADDRESS } from './near-misses.js';
import { readNetwork } from './network.js';
import { readPages } from './pages.js';
import * as is from './parsers.js';
import { readAll } from './reader.js';
import { redisAddress } from './redis.js';
import { readTenant, type Tenant } from './rsa.js';

export interface Settings extends FederationSettings, ReturnType<typeof readPages> {
  tenant: Tenant;
  network: Network;
  timeoutMs: number;
  maxWaitMs: number;
  port: number;
  metricsPort: number | undefined;
  host: string;
  shutdownDelayMs: number;
  maxConcurrency: number;
  maxRps: number | undefined;
  maxSelfCallsPerMinute: number;
  listTtlMs: number;
  lookupTtlMs: number;
  redis: RedisOptions | undefined;
  /** Undefined only where `AUTH=none` was asked for. */
  auth: AuthOptions | undefined;
  /** `AUTH_READ_DIRECTORY` is set. */
  readsDirectory: boolean;
  /** `AUTH_READ_EVENTS` is set. */
  readsEvents: boolean;
  corsOrigins: string[];
  maxLookups: number;
  logLevel: LevelWithSilent;
}

/** `check` comes before the choice of an identity provider, so it may leave the callers' settings unset. */
export function readSettings(env: Env, { authOptional = false } = {}): Settings {
  return readAll(env, (reader) => {
    const auth = authOptional && !reader.has('AUTH_ISSUER') ? undefined : readAuth(reader);
    const milliseconds = (name: string, defaultSeconds: number): number =>
      Math.ceil((reader.read(name, is.decimal(0, 86_400)) ?? defaultSeconds) * 1000);
    const listTtlMs = milliseconds('CACHE_TTL_SECONDS', 5);
    const lookupTtlMs = milliseconds('LOOKUP_TTL_SECONDS', 300);
    const levels = is.oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent');
    const federationSettings = readFederation(reader);
    const { federation, isOnlySubgraph } = federationSettings;
    const needsLookups =
      !isOnlySubgraph || federation?.holds !== 'id' || (auth !== undefined && auth.selfClaim.holds !== 'id');
    // A missing tenant has been reported, so `readAll` throws before this is used.
    const tenant = readTenant(reader, needsLookups) as Tenant;
    const network = readNetwork(reader);
    const redis = reader.read('REDIS_URL', redisAddress);
    const port = reader.read('PORT', is.wholeNumber(0, 65_535)) ?? 4000;
    const metricsPort = reader.read('METRICS_PORT', (text) =>
      SERVICE_ADDRESS.test(text) ? undefined : is.wholeNumber(0, 65_535)(text),
    );
    if (port !== 0 && metricsPort === port) {
      reader.reject('METRICS_PORT', 'must differ from PORT. Leave it unset to have /metrics on PORT.');
    }
    return {
      tenant,
      network,
      ...federationSettings,
      timeoutMs: reader.read('RSA_TIMEOUT_MS', is.wholeNumber(1, 3_600_000)) ?? 10_000,
      maxWaitMs: milliseconds('MAX_WAIT_SECONDS', 600),
      port,
      metricsPort,
      shutdownDelayMs: milliseconds('SHUTDOWN_DELAY_SECONDS', 0),
      host: reader.read('HOST', is.anyText) ?? '127.0.0.1',
      maxConcurrency: reader.read('RSA_MAX_CONCURRENCY', is.wholeNumber(1, 10_000)) ?? 32,
      maxRps: reader.read('RSA_MAX_RPS', is.decimal(0.01, 1_000_000)),
      maxSelfCallsPerMinute: reader.read('MAX_SELF_CALLS_PER_MINUTE', is.wholeNumber(0, 1_000_000)) ?? 60,
      listTtlMs,
      lookupTtlMs: listTtlMs === 0 ? 0 : lookupTtlMs,
      redis: redis && { ...redis, tenant: tenant?.name, secureContext: network.secureContext },
      auth,
      readsDirectory: reader.has('AUTH_READ_DIRECTORY'),
      readsEvents: reader.has('AUTH_READ_EVENTS'),
      corsOrigins: reader.read('CORS_ORIGINS', is.origins) ?? [],
      ...readPages(reader, auth),
      maxLookups: reader.read('MAX_LOOKUPS', is.wholeNumber(1, 1_000_000)) ?? 5000,
      logLevel: reader.read('LOG_LEVEL', levels) ?? 'info',
    };
  });
}
