import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { fetchDiscovery } from '../../callers/fetch-keys.js';
import { isRecord } from '../../http/json.js';
import type { Transport } from '../../http/transport.js';
import { faultOfUrl } from '../../http/urls.js';
import type { Provider } from './config.js';

/** Short, since the page waits for it. */
const TIMEOUT_MS = 3000;
const REFRESH_MS = 60_000;
/** However often the page is asked for, a provider that is down gets no more than one request in this time. */
const MIN_GAP_MS = 1000;

export interface ProviderOptions {
  issuer: string;
  /** The `iss` of access tokens, which discovery may name in place of `issuer`. */
  tokenIssuer: string;
}

function endpointOf(found: Record<string, unknown>, name: string): string {
  const url = found[name];
  if (typeof url !== 'string') throw new Error(`discovery gave no ${name}`);
  const fault = faultOfUrl(url);
  if (fault) throw new Error(`the discovered ${name} ${fault}`);
  // A URL's host may hold `*` or `;`, which would widen the page's policy.
  if (!/^[a-z\d.-]+$/.test(new URL(url).hostname))
    throw new Error(`the discovered ${name} has a host that a content security policy cannot name`);
  return url;
}

/** Fetches the endpoints that sign-in uses. The messages of its errors are safe to log. */
export async function discoverProvider(options: ProviderOptions, transport: Transport): Promise<Provider> {
  const root = options.issuer.replace(/\/$/, '');
  const found = await fetchDiscovery(transport, options.issuer, TIMEOUT_MS);
  if (!isRecord(found)) throw new Error('discovery gave no JSON object');
  const issuer = [root, `${root}/`, options.tokenIssuer].find((name) => name === found.issuer);
  if (!issuer) throw new Error('discovery names an issuer that is neither SIGN_IN_ISSUER nor AUTH_ISSUER');
  const algorithms = found.id_token_signing_alg_values_supported;
  const endSession = found.end_session_endpoint;
  return {
    issuer,
    authorization_endpoint: endpointOf(found, 'authorization_endpoint'),
    token_endpoint: endpointOf(found, 'token_endpoint'),
    end_session_endpoint: typeof endSession === 'string' && !faultOfUrl(endSession) ? endSession : undefined,
    authorization_response_iss_parameter_supported:
      found.authorization_response_iss_parameter_supported === true,
    id_token_signing_alg_values_supported: Array.isArray(algorithms) ? algorithms.map(String) : undefined,
  };
}

/** Gives the last endpoints that were found, and waits for the provider only while there are none. Never fails. */
export function createProviderFinder(
  options: ProviderOptions,
  transport: Transport,
  log: Logger,
): () => Promise<Provider | undefined> {
  let provider: Provider | undefined;
  let askedAt = -Infinity;
  let asking: Promise<void> | undefined;

  async function ask(): Promise<void> {
    await sleep(Math.max(0, askedAt + MIN_GAP_MS - performance.now()));
    askedAt = performance.now();
    try {
      provider = await discoverProvider(options, transport);
    } catch (error) {
      log.warn({ cause: (error as Error).message }, 'The endpoints for sign-in cannot be fetched');
    }
    asking = undefined;
  }

  return async () => {
    if (!provider || performance.now() - askedAt > REFRESH_MS) asking ??= ask();
    if (!provider) await asking;
    return provider;
  };
}
