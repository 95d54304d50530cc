import type { IncomingHttpHeaders } from 'node:http';
import { errors, type JWTPayload, type JWTVerifyGetKey, type JWTVerifyOptions, jwtVerify } from 'jose';
import { AccessDenied, type Caller, type UserKey } from './caller.js';
import type { IssuerOptions } from './fetch-keys.js';
import { type IssuerKeys, KeysUnavailable } from './issuer-keys.js';

const ALGORITHMS = [
  ...['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  ...['EdDSA', 'Ed25519'],
];
const CLOCK_TOLERANCE_SECONDS = 5;

export interface AuthOptions extends IssuerOptions {
  audience: string;
  scope: string;
  selfScope: string;
  selfClaim: { claim: string; holds: UserKey['kind'] };
}

/** Never fails. A bad token gives a caller who may read no one, so that introspection still works. */
export type Identify = (headers: IncomingHttpHeaders) => Caller | Promise<Caller>;

function nobody(code: AccessDenied['code'], message: string, name = 'anonymous'): Caller {
  return { name, readsAnyone: false, self: new AccessDenied(code, message) };
}

const NO_KEYS = nobody('AUTH_UNAVAILABLE', "No token can be checked: the issuer's keys cannot be fetched.");

/** For `AUTH=none`, and for the demo, which has a user to stand for `me`. */
export function trustEveryone(self?: UserKey): Identify {
  const message = 'This service does not check tokens, so "me" names no one.';
  const caller = { ...nobody('UNAUTHENTICATED', message), readsAnyone: true, ...(self && { self }) };
  return () => caller;
}

function scopesOf({ scope, scp }: JWTPayload): unknown[] {
  return [scope, scp].flatMap((claim) => (typeof claim === 'string' ? claim.split(/\s+/) : claim));
}

function selfOf(claims: JWTPayload, { claim, holds }: AuthOptions['selfClaim']): UserKey | AccessDenied {
  const value = claims[claim];
  // Not trimmed: the account " ana" must not be taken for "ana".
  if (typeof value !== 'string' || value === '' || value !== value.trim()) {
    return new AccessDenied('FORBIDDEN', `The token has no usable "${claim}" claim, so it names no user.`);
  }
  // Some providers send the flag as a string.
  if ((holds === 'email' || claim === 'email') && String(claims.email_verified).toLowerCase() === 'false') {
    return new AccessDenied('FORBIDDEN', "The token's email address is not verified, so it names no user.");
  }
  return { kind: holds, value };
}

function toCaller(claims: JWTPayload, { scope, selfScope, selfClaim }: AuthOptions): Caller {
  const name = String(claims.sub ?? claims.client_id ?? claims.azp ?? 'unnamed');
  const scopes = scopesOf(claims);
  const readsAnyone = scopes.includes(scope);
  if (readsAnyone || scopes.includes(selfScope))
    return { name, readsAnyone, self: selfOf(claims, selfClaim) };
  return nobody('FORBIDDEN', `The token has neither the scope "${scope}" nor "${selfScope}".`, name);
}

/** In words of our own, because some of jose's quote the token. */
function faultOf(error: unknown): string {
  if (error instanceof errors.JWTExpired) return 'has expired';
  if (error instanceof errors.JWTClaimValidationFailed)
    return `has a missing or wrong "${error.claim}" claim`;
  return 'is not a JWT signed by the issuer';
}

async function verify(token: string, keys: JWTVerifyGetKey, options: JWTVerifyOptions): Promise<JWTPayload> {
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

export function checkBearerTokens(auth: AuthOptions, keys: IssuerKeys): Identify {
  const options: JWTVerifyOptions = {
    algorithms: ALGORITHMS,
    issuer: auth.issuer,
    audience: auth.audience,
    requiredClaims: ['exp'],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  };
  const noToken = nobody('UNAUTHENTICATED', 'Send a token in the header "Authorization: Bearer <token>".');

  return ({ authorization }) => {
    const token = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
    if (!token) return noToken;
    return verify(token, keys.find, options).then(
      (claims) => toCaller(claims, auth),
      (error) =>
        error instanceof KeysUnavailable
          ? NO_KEYS
          : nobody('UNAUTHENTICATED', `The token ${faultOf(error)}.`),
    );
  };
}
