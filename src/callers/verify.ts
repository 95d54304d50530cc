import {
  base64url,
  createLocalJWKSet,
  errors,
  type JWK,
  type JWTPayload,
  type JWTVerifyGetKey,
  type JWTVerifyOptions,
  jwtVerify,
} from 'jose';

const ALGORITHMS = [
  ...['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  ...['EdDSA', 'Ed25519'],
];
const CLOCK_TOLERANCE_SECONDS = 5;

export interface VerifyOptions {
  issuer: string;
  /** A token needs one of them. */
  audiences: string[];
  audienceClaim: string;
}

/** The token in a header's value, with or without `Bearer `. */
export function readBearerToken(value: unknown): string | undefined {
  return typeof value === 'string' ? /^(?:Bearer +)?(\S+)$/i.exec(value)?.[1] : undefined;
}

/** In words of our own, because some of jose's quote the token. */
export function describeTokenError(error: unknown): string {
  if (error instanceof errors.JWTExpired) return 'The token has expired.';
  if (error instanceof errors.JWTClaimValidationFailed)
    return `The token has a missing or wrong "${error.claim}" claim.`;
  return 'The token is not a JWT signed by the issuer.';
}

/** The token has a key among the issuer's, or several, and none of them made its signature. */
export const isBadSignature = (error: unknown): boolean =>
  error instanceof errors.JWSSignatureVerificationFailed || error instanceof errors.JWKSMultipleMatchingKeys;

async function verifyByAnyKey(
  token: string,
  keys: JWTVerifyGetKey,
  options: JWTVerifyOptions,
): Promise<JWTPayload> {
  try {
    return (await jwtVerify(token, keys, options)).payload;
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    // A token with no key id, in the middle of a rotation.
    for await (const key of error) {
      try {
        return (await jwtVerify(token, key, options)).payload;
      } catch (again) {
        if (!(again instanceof errors.JWSSignatureVerificationFailed)) throw again;
      }
    }
    throw error;
  }
}

/** Returns a function that gives the claims of a valid token, and rejects for any other. */
export function createVerifier(
  { issuer, audiences, audienceClaim }: VerifyOptions,
  keys: JWTVerifyGetKey,
): (token: string) => Promise<JWTPayload> {
  const options: JWTVerifyOptions = {
    algorithms: ALGORITHMS,
    issuer,
    requiredClaims: ['exp'],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  };
  return async (token) => {
    const claims = await verifyByAnyKey(token, keys, options);
    // jose checks an audience only in `aud`.
    const given = [claims[audienceClaim]].flat();
    if (audiences.some((audience) => given.includes(audience))) return claims;
    throw new errors.JWTClaimValidationFailed('unexpected audience', claims, audienceClaim);
  };
}

/** Whether any token could be verified with this key: one with a wrong signature has to get as far as that. */
export async function canVerify(key: JWK): Promise<boolean> {
  const tries = ALGORITHMS.map((alg) =>
    jwtVerify(
      `${base64url.encode(JSON.stringify({ alg }))}.e30.AAAA`,
      createLocalJWKSet({ keys: [key] }),
    ).catch(isBadSignature),
  );
  return (await Promise.all(tries)).includes(true);
}
