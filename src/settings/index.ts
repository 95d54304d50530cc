import type { LevelWithSilent } from 'pino';
import type { AuthOptions } from '../callers/identify.js';
import type { Network } from '../http/proxy.js';
import type { RedisOptions } from '../quota/redis/connection.js';
import type { EntityKey } from '../schema/entity-key.js';
import type { Env } from './env.js';
import * as is from './parsers.js';
import { readAll, type SettingsReader } from './reader.js';
import { readNetwork, readTenant, type Tenant } from './rsa.js';

const GRAPHQL_NAME = /^(?!__)[_A-Za-z]\w*$/;
const NO_KEY_TYPES = /^(Boolean|Float|DateTime|User|Authenticator|Query|Mutation|Subscription|_.*)$/;

export interface Settings {
  tenant: Tenant;
  network: Network;
  timeoutMs: number;
  federationKey: EntityKey | undefined;
  port: number;
  host: string;
  maxConcurrency: number;
  maxRps: number | undefined;
  listTtlMs: number;
  lookupTtlMs: number;
  redis: RedisOptions | undefined;
  /** Undefined only where `AUTH=none` was asked for. */
  auth: AuthOptions | undefined;
  corsOrigins: string[];
  graphiql: boolean;
  maxLookups: number;
  logLevel: LevelWithSilent;
}

export function readFederationKey(reader: SettingsReader): EntityKey | undefined {
  const key = reader.read('FEDERATION_KEY', (text) => {
    const { name, holds } = is.namedKey(text);
    if (GRAPHQL_NAME.test(name) && name !== 'authenticators') return { field: name, holds };
    return is.expected("the name of one key field of the company's User", name);
  });
  const type = reader.read('FEDERATION_KEY_TYPE', (text) => {
    const name = text.replace(/!$/, '');
    const builtIn = ['ID', 'String', 'Int'].find((scalar) => scalar.toLowerCase() === name.toLowerCase());
    if (GRAPHQL_NAME.test(name) && !NO_KEY_TYPES.test(name)) return builtIn ?? name;
    return is.expected('ID, String, Int or the name of a custom scalar', text);
  });
  if (type && !reader.has('FEDERATION_KEY')) {
    reader.reject(
      'FEDERATION_KEY_TYPE',
      'has no effect without FEDERATION_KEY. Set that too, or unset this.',
    );
  }
  return key && { ...key, type: type ?? (key.holds === 'id' ? 'ID' : 'String') };
}

function readAuth(reader: SettingsReader): AuthOptions | undefined {
  if (reader.read('AUTH', is.oneOf('jwt', 'none')) === 'none') return undefined;
  const scopeName: is.Parser<string> = (text) => (/\s/.test(text) ? is.expected('one scope', text) : text);
  const jwksUrl = reader.read('AUTH_JWKS_URL', is.secureUrl);
  const issuer = reader.require(
    'AUTH_ISSUER',
    reader.has('AUTH_JWKS_URL') ? is.anyText : is.secureUrl,
    "Use the issuer of your callers' tokens, or set AUTH=none to let in everyone who can reach the port.",
  );
  const audience = reader.has('AUTH_ISSUER')
    ? reader.require('AUTH_AUDIENCE', is.anyText, 'Use the "aud" that tokens for this service carry.')
    : undefined;
  const self = reader.read('AUTH_SELF_CLAIM', is.namedKey) ?? { name: 'email', holds: 'email' };
  const scope = reader.read('AUTH_SCOPE', scopeName) ?? 'authenticators:read';
  const selfScope = reader.read('AUTH_SELF_SCOPE', scopeName) ?? 'authenticators:read:self';
  if (scope === selfScope)
    reader.reject('AUTH_SELF_SCOPE', 'must differ from AUTH_SCOPE, which reads anyone.');
  const selfClaim = { claim: self.name, holds: self.holds };
  return { issuer: issuer ?? '', audience: audience ?? '', jwksUrl, scope, selfScope, selfClaim };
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
    const federationKey = readFederationKey(reader);
    const needsLookups =
      federationKey?.holds !== 'id' || (auth !== undefined && auth.selfClaim.holds !== 'id');
    // A missing tenant has been reported, so `readAll` throws before this is used.
    const tenant = readTenant(reader, needsLookups) as Tenant;
    const network = readNetwork(reader);
    const redisUrl = reader.read('REDIS_URL', is.urlOf('redis', 'rediss'));
    return {
      tenant,
      network,
      federationKey,
      timeoutMs: reader.read('RSA_TIMEOUT_MS', is.wholeNumber(1, 3_600_000)) ?? 10_000,
      port: reader.read('PORT', is.wholeNumber(0, 65_535)) ?? 4000,
      host: reader.read('HOST', is.anyText) ?? '127.0.0.1',
      maxConcurrency: reader.read('RSA_MAX_CONCURRENCY', is.wholeNumber(1, 10_000)) ?? 32,
      maxRps: reader.read('RSA_MAX_RPS', is.decimal(0.01, 1_000_000)),
      listTtlMs,
      lookupTtlMs: listTtlMs === 0 ? 0 : lookupTtlMs,
      redis: redisUrl && { url: redisUrl.href, tenant: tenant?.name, secureContext: network.secureContext },
      auth,
      corsOrigins: reader.read('CORS_ORIGINS', is.origins) ?? [],
      graphiql: reader.read('GRAPHIQL', is.flag) ?? reader.read('NODE_ENV', is.anyText) !== 'production',
      maxLookups: reader.read('MAX_LOOKUPS', is.wholeNumber(1, 1_000_000)) ?? 5000,
      logLevel: reader.read('LOG_LEVEL', levels) ?? 'info',
    };
  });
}
