import { createPublicKey, type KeyObject } from 'node:crypto';
import { compactVerify, type JWTPayload } from 'jose';
import { ACCESS_ID } from './keys.js';

const SKEW_SECONDS = 60;
const MAX_LIFE_SECONDS = 3600;
const UNREADABLE = 'Server failed to process provided access token';

/** Returns a check of tokens signed with an API key, which gives RSA's reason for a refusal or undefined. */
export function createApiKeyCheck(
  key: KeyObject,
  audience: string,
): (token: string) => Promise<string | undefined> {
  const publicKey = createPublicKey(key);
  // Clients reuse a token, and verifying it anew would make the sandbox the slow side of a load test.
  let last: { token: string; claims: JWTPayload } | undefined;

  async function readClaims(token: string): Promise<JWTPayload | undefined> {
    if (last?.token === token) return last.claims;
    try {
      const { payload, protectedHeader } = await compactVerify(token, publicKey, { algorithms: ['RS256'] });
      if (protectedHeader.typ !== 'JWT') return undefined;
      last = { token, claims: JSON.parse(Buffer.from(payload).toString()) };
      return last.claims;
    } catch {
      return undefined;
    }
  }

  return async (token) => {
    const { sub, aud, iat, exp } = (await readClaims(token)) ?? {};
    const now = Date.now() / 1000;
    if (sub !== ACCESS_ID || typeof iat !== 'number' || typeof exp !== 'number') return UNREADABLE;
    if (aud !== audience) return 'Invalid audience';
    if (exp < now - SKEW_SECONDS) return 'Expired Access Token is not allowed';
    if (iat > now + SKEW_SECONDS) return 'Access Token issued in the future is not allowed';
    if (exp - iat > MAX_LIFE_SECONDS) return 'Access Token that lives over an hour is not allowed';
    return undefined;
  };
}
