import { createRemoteJWKSet, customFetch, type JWTVerifyGetKey } from 'jose';
import { sleep } from '../quota/time.js';
import { isRecord, parseJson } from '../rsa/text.js';
import type { Transport } from '../rsa/transport.js';
import { faultOfUrl } from '../rsa/urls.js';

const TIMEOUT_MS = 4000;
const MIN_GAP_MS = 1000;
/** Also the longest that a withdrawn key goes on working. */
const KEEP_MS = 300_000;

export interface IssuerOptions {
  issuer: string;
  jwksUrl: string | undefined;
}

/** The identity provider's signing keys, fetched when first needed and again for a key that is not among them. */
export function createIssuerKeys({ issuer, jwksUrl }: IssuerOptions, transport: Transport): JWTVerifyGetKey {
  let nextFetchAt = 0;

  async function fetchText(what: string, url: string, deadline: number): Promise<string> {
    const { status, text } = await transport.send({ url, deadline });
    if (status !== 200) throw new Error(`${what} answered ${status}`);
    return text;
  }

  async function discover(deadline: number): Promise<string> {
    const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
    const found = parseJson(await fetchText('discovery', url, deadline));
    if (!isRecord(found) || typeof found.jwks_uri !== 'string') throw new Error('discovery gave no jwks_uri');
    if (found.issuer !== issuer) throw new Error('discovery names an issuer that is not exactly AUTH_ISSUER');
    const fault = faultOfUrl(found.jwks_uri);
    if (fault) throw new Error(`the discovered jwks_uri ${fault}`);
    return found.jwks_uri;
  }

  // jose shares one fetch among all who wait. Its own cooldown would refuse a key that was rotated in just after
  // a fetch, so here the next fetch waits instead. Forged key ids still cause only one a second.
  async function fetchKeys(): Promise<Response> {
    const waitMs = nextFetchAt - performance.now();
    if (waitMs > 0) await sleep(waitMs);
    nextFetchAt = performance.now() + MIN_GAP_MS;
    const deadline = performance.now() + TIMEOUT_MS;
    return new Response(await fetchText('the key set', jwksUrl ?? (await discover(deadline)), deadline));
  }

  return createRemoteJWKSet(new URL(jwksUrl ?? issuer), {
    [customFetch]: fetchKeys,
    cooldownDuration: 0,
    cacheMaxAge: KEEP_MS,
  });
}
