import { isRecord, parseJson } from '../http/json.js';
import type { Transport } from '../http/transport.js';
import { faultOfUrl } from '../http/urls.js';

const TIMEOUT_MS = 4000;

export interface IssuerOptions {
  issuer: string;
  jwksUrl: string | undefined;
}

type Sender = Pick<Transport, 'send'>;

/** Keeps the name that discovery gave out of the message, which is logged. */
export class IssuerMismatch extends Error {
  readonly issuer: unknown;

  constructor(issuer: unknown) {
    super('discovery names an issuer that is not exactly AUTH_ISSUER');
    this.issuer = issuer ?? null;
  }
}

async function fetchJson(
  transport: Sender,
  what: string,
  url: string,
  timeoutMs = TIMEOUT_MS,
): Promise<unknown> {
  const { status, text } = await transport.send({ url, deadline: performance.now() + timeoutMs });
  if (status !== 200) throw new Error(`${what} answered ${status}`);
  return parseJson(text);
}

/** The issuer's OpenID Connect discovery document, not yet checked. */
export function fetchDiscovery(transport: Sender, issuer: string, timeoutMs?: number): Promise<unknown> {
  const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  return fetchJson(transport, 'discovery', url, timeoutMs);
}

async function discoverKeysUrl(transport: Sender, issuer: string): Promise<string> {
  const found = await fetchDiscovery(transport, issuer);
  if (!isRecord(found) || typeof found.jwks_uri !== 'string') throw new Error('discovery gave no jwks_uri');
  if (found.issuer !== issuer) throw new IssuerMismatch(found.issuer);
  const fault = faultOfUrl(found.jwks_uri);
  if (fault) throw new Error(`the discovered jwks_uri ${fault}`);
  return found.jwks_uri;
}

/** Null members count as absent. `key_ops` is dropped once it has allowed verifying, as jose trips on any other entry. */
function toVerificationKeys(key: object): object[] {
  const { key_ops = 'verify', ...members } = Object.fromEntries(
    Object.entries(key).filter(([, value]) => value !== null),
  );
  return [key_ops].flat().includes('verify') ? [members] : [];
}

/** Returns a function that fetches the issuer's key set. The messages of its errors are safe to log. */
export function createKeyFetcher(
  { issuer, jwksUrl }: IssuerOptions,
  transport: Sender,
): () => Promise<{ keys: object[] }> {
  let discovered: string | undefined;

  async function findUrl(): Promise<string> {
    try {
      discovered = await discoverKeysUrl(transport, issuer);
    } catch (error) {
      // The keys may be on another host that still answers.
      if (!discovered) throw error;
    }
    return discovered;
  }

  return async () => {
    const set = await fetchJson(transport, 'the key set', jwksUrl ?? (await findUrl()));
    if (isRecord(set) && Array.isArray(set.keys) && set.keys.every(isRecord))
      return { keys: set.keys.flatMap(toVerificationKeys) };
    throw new Error('the key set is not a JSON Web Key Set');
  };
}
