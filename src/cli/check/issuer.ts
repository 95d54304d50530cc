import { createKeyFetcher, IssuerMismatch, type IssuerOptions } from '../../callers/fetch-keys.js';
import { canVerify } from '../../callers/verify.js';
import { HttpError } from '../../http/error.js';
import type { Transport } from '../../http/transport.js';
import { adviceOnCertificate } from './certificates.js';
import { countOf, quote, report } from './report.js';

function adviceOn(error: Error, { jwksUrl }: IssuerOptions): string {
  if (error instanceof IssuerMismatch)
    return `It names ${quote(error.issuer)}. Use that, or set AUTH_JWKS_URL if tokens really have another "iss".`;
  const setting = jwksUrl ? 'AUTH_JWKS_URL' : 'AUTH_ISSUER';
  if (!(error instanceof HttpError))
    return `Check ${setting}.${jwksUrl ? '' : ' If the issuer has no discovery, set AUTH_JWKS_URL.'}`;
  const advice = adviceOnCertificate(error.message);
  if (advice) return `Check ${setting}. ${advice}`;
  return `Check ${setting}, and HTTPS_PROXY if this network needs a proxy.`;
}

/** Fetches the issuer's keys as `serve` does, and gives them if there are any to verify a token with. */
export async function checkIssuer(
  options: IssuerOptions,
  transport: Transport,
): Promise<{ keys: object[] } | undefined> {
  let lastUrl = '';
  const fetchKeys = createKeyFetcher(options, {
    send(outgoing) {
      lastUrl = outgoing.url;
      return transport.send(outgoing);
    },
  });
  try {
    const set = await fetchKeys();
    const count = (await Promise.all(set.keys.map(canVerify))).filter(Boolean).length;
    if (count === 0) throw new Error('the key set has no public key that can verify a token');
    report('ok', 'Issuer', `Found ${countOf(count, 'signing key')} at ${quote(lastUrl)}.`);
    return set;
  } catch (error) {
    const { message } = error as Error;
    report(
      'FAIL',
      'Issuer',
      `No keys from ${quote(lastUrl)}: ${message}.\n${adviceOn(error as Error, options)}`,
    );
    return undefined;
  }
}
