import { createPublicKey, type KeyObject, randomBytes } from 'node:crypto';
import { jwtVerify } from 'jose';
import { CLIENT_ID, KEY_ID } from './keys.js';
import type { Reply } from './replies.js';

export const DEVICES_SCOPE = 'rsa.authenticator.mobile.read';
export const LOOKUP_SCOPE = 'rsa.user.read';
export const EVENTS_SCOPE = 'rsa.audit.user';

const ASSERTION_TYPE = 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer';
const MAX_ASSERTION_SECONDS = 300;
const TOKEN_SECONDS = 3600;

export interface Grant {
  scopes: string[];
  expiresAt: number;
}

export interface TokenEndpoint {
  issue(form: URLSearchParams): Promise<Reply>;
  grantOf(token: string): Grant | undefined;
}

const refuse = (status: number, error: string, description: string): Reply => ({
  status,
  body: { error, error_description: description },
});

export function createTokenEndpoint(key: KeyObject, url: string, grantable: string[]): TokenEndpoint {
  const publicKey = createPublicKey(key);
  const grants = new Map<string, Grant>();
  const usedIds = new Set<string>();

  async function faultOf(assertion: string): Promise<string | undefined> {
    try {
      const { payload, protectedHeader } = await jwtVerify(assertion, publicKey, {
        algorithms: ['RS256', 'ES256'],
        issuer: CLIENT_ID,
        subject: CLIENT_ID,
        audience: url,
        requiredClaims: ['jti', 'exp'],
        maxTokenAge: MAX_ASSERTION_SECONDS,
        clockTolerance: 60,
      });
      if (protectedHeader.kid !== KEY_ID) return 'unknown "kid"';
      if (Number(payload.exp) - Number(payload.iat) > MAX_ASSERTION_SECONDS)
        return 'assertion lives too long';
      if (usedIds.has(String(payload.jti))) return '"jti" was used before';
      usedIds.add(String(payload.jti));
      return undefined;
    } catch (error) {
      return (error as Error).message;
    }
  }

  return {
    grantOf: (token) => grants.get(token),
    async issue(form) {
      if (form.get('grant_type') !== 'client_credentials') {
        return refuse(400, 'unsupported_grant_type', 'only client_credentials is supported');
      }
      if (form.get('client_id') !== CLIENT_ID || form.get('client_assertion_type') !== ASSERTION_TYPE) {
        return refuse(403, 'invalid_client', 'unknown client or assertion type');
      }
      const fault = await faultOf(form.get('client_assertion') ?? '');
      if (fault) return refuse(403, 'invalid_client', fault);
      const scopes = (form.get('scope') ?? '').split(' ');
      if (!scopes.every((scope) => grantable.includes(scope))) {
        return refuse(403, 'invalid_scope', 'a scope is not granted to this client');
      }
      const token = randomBytes(32).toString('base64url');
      grants.set(token, { scopes, expiresAt: Date.now() + TOKEN_SECONDS * 1000 });
      return { status: 200, body: { access_token: token, token_type: 'Bearer', expires_in: TOKEN_SECONDS } };
    },
  };
}
