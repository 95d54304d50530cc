import type { LevelWithSilent } from 'pino';
import type { AuthOptions } from '../callers/identify.js';
import type { Network } from '../http/proxy.js';
import type { RedisOptions } from '../quota/redis/connection.js';
import type { EntityKey } from '../schema/entity-key.js';
import type { Env } from './env.js';
import * as is from './parsers.js';
import { readNetwork, readTenant, type Tenant } from './rsa.js';

const GRAPHQL_NAME = /^(?!__)[_A-Za-z]\w*$/;
const NO_KEY_TYPES = /^(Boolean|Float|DateTime|User|Authenticator|Query|Mutation|Subscription|_.*)$/;

/** What it takes to reach RSA. */
interface RsaSettings {
  tenant: Tenant;
  network: Network;
  timeoutMs: number;
  federationKey: EntityKey | undefined;
}

export interface Settings extends RsaSettings {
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

export function readFederationKey(form: is.Form): EntityKey | undefined {
  const key = form.read('FEDERATION_KEY', (text) => {
    const { name, holds } = is.namedKey(text);
    if (GRAPHQL_NAME.test(name) && name !== 'authenticators') return { field: name, holds };
    return is.expected("the name of one key field of the company's User", name);
  });
  const type = form.read('FEDERATION_KEY_TYPE', (text) => {
    const name = text.replace(/!$/, '');
    const builtIn = ['ID', 'String', 'Int'].find((scalar) => scalar.toLowerCase() === name.toLowerCase());
    if (GRAPHQL_NAME.test(name) && !NO_KEY_TYPES.test(name)) return builtIn ?? name;
    return is.expected('ID, String, Int or the name of a custom scalar', text);
  });
  if (type && !form.has('FEDERATION_KEY')) {
    form.complain(
      'FEDERATION_KEY_TYPE',
      'has no effect without FEDERATION_KEY. Set that too, or unset this.',
    );
  }
  return key && { ...key, type: type ?? (key.holds === 'id' ? 'ID' : 'String') };
}

function readAuth(form: is.Form): AuthOptions | undefined {
  if (form.read('AUTH', is.oneOf('jwt', 'none')) === 'none') return undefined;
  const scopeName: is.Parser<string> = (text) => (/\s/.test(text) ? is.expected('one scope', text) : text);
  const jwksUrl = form.read('AUTH_JWKS_URL', is.secureUrl);
  const issuer = form.require(
    'AUTH_ISSUER',
    form.has('AUTH_JWKS_URL') ? is.anyText : is.secureUrl,
    "Use the issuer of your callers' tokens, or set AUTH=none to let in everyone who can reach the port.",
  );
  const audience = form.has('AUTH_ISSUER')
    ? form.require('AUTH_AUDIENCE', is.anyText, 'Use the "aud" that tokens for this service carry.')
    : undefined;
  const { name: claim, holds } = form.read('AUTH_SELF_CLAIM', is.namedKey) ?? {
    name: 'email',
    holds: 'email',
  };
  const scope = form.read('AUTH_SCOPE', scopeName) ?? 'authenticators:read';
  const selfScope = form.read('AUTH_SELF_SCOPE', scopeName) ?? 'authenticators:read:self';
  if (scope === selfScope)
    form.complain('AUTH_SELF_SCOPE', 'must differ from AUTH_SCOPE, which reads anyone.');
  return {
    issuer: issuer ?? '',
    audience: audience ?? '',
    jwksUrl,
    scope,
    selfScope,
    selfClaim: { claim, holds },
  };
}

function readRsaSettings(form: is.Form, selfByName: boolean): RsaSettings {
  const federationKey = readFederationKey(form);
  return {
    // Where there is none the form has a complaint, and these settings are never returned.
    tenant: readTenant(form, federationKey?.holds !== 'id' || selfByName) as Tenant,
    network: readNetwork(form),
    timeoutMs: form.read('RSA_TIMEOUT_MS', is.wholeNumber(1, 3_600_000)) ?? 10_000,
    federationKey,
  };
}

/** `check` comes before the choice of an identity provider, so it may leave the callers' settings unset. */
export function readSettings(env: Env, { authOptional = false } = {}): Settings {
  return is.fillIn(env, (form) => {
    const auth = authOptional && !form.has('AUTH_ISSUER') ? undefined : readAuth(form);
    const milliseconds = (name: string, defaultSeconds: number): number =>
      Math.ceil((form.read(name, is.decimal(0, 86_400)) ?? defaultSeconds) * 1000);
    const listTtlMs = milliseconds('CACHE_TTL_SECONDS', 5);
    const lookupTtlMs = milliseconds('LOOKUP_TTL_SECONDS', 300);
    const levels = is.oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent');
    const rsa = readRsaSettings(form, auth !== undefined && auth.selfClaim.holds !== 'id');
    const redisUrl = form.read('REDIS_URL', is.urlOf('redis', 'rediss'));
    return {
      ...rsa,
      port: form.read('PORT', is.wholeNumber(0, 65_535)) ?? 4000,
      host: form.read('HOST', is.anyText) ?? '127.0.0.1',
      maxConcurrency: form.read('RSA_MAX_CONCURRENCY', is.wholeNumber(1, 10_000)) ?? 32,
      maxRps: form.read('RSA_MAX_RPS', is.decimal(0.01, 1_000_000)),
      listTtlMs,
      lookupTtlMs: listTtlMs === 0 ? 0 : lookupTtlMs,
      redis: redisUrl && {
        url: redisUrl.href,
        tenant: rsa.tenant?.name,
        secureContext: rsa.network.secureContext,
      },
      auth,
      corsOrigins: form.read('CORS_ORIGINS', is.origins) ?? [],
      graphiql: form.read('GRAPHIQL', is.flag) ?? form.read('NODE_ENV', is.anyText) !== 'production',
      maxLookups: form.read('MAX_LOOKUPS', is.wholeNumber(1, 1_000_000)) ?? 5000,
      logLevel: form.read('LOG_LEVEL', levels) ?? 'info',
    };
  });
}
