import { decodeJwt, type JWTPayload } from 'jose';
import type { TokenEndpointResponse } from 'oauth4webapi';

const NAME_CLAIMS = ['email', 'preferred_username', 'upn', 'username', 'name', 'sub'];

/** For display only: the service is what verifies a token. One that is absent or opaque has no claims. */
function claimsOf(token = ''): JWTPayload {
  try {
    return decodeJwt(token);
  } catch {
    return {};
  }
}

export function nameOf({ id_token, access_token }: TokenEndpointResponse): string | undefined {
  const sources = [claimsOf(id_token), claimsOf(access_token)];
  return NAME_CLAIMS.flatMap((claim) => sources.map((claims) => claims[claim])).find(
    (value): value is string => typeof value === 'string' && value !== '',
  );
}

/** Tells one person from another, which a name may not. */
export function subjectOf(tokens: TokenEndpointResponse): string | undefined {
  return claimsOf(tokens.access_token).sub ?? claimsOf(tokens.id_token).sub ?? nameOf(tokens);
}

/** By the provider's own figures where it gives them, since this computer's clock may be wrong. */
export function lifetimeMsOf({ expires_in, access_token }: TokenEndpointResponse): number {
  const { exp = Infinity, iat = Date.now() / 1000 } = claimsOf(access_token);
  return (expires_in ?? exp - iat) * 1000;
}
