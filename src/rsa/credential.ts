import { randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import { RsaFailure } from './failure.js';
import type { ApiKey, OAuthKey } from './key-file.js';
import type { Send } from './observe.js';
import { hintOf, readStatus } from './read-status.js';
import { isRecord, parseJson } from './text.js';
import type { Mint } from './tokens.js';

export const DEVICES_SCOPE = 'rsa.authenticator.mobile.read';
export const LOOKUP_SCOPE = 'rsa.user.read';

/** RSA allows an hour. */
const API_TOKEN_SECONDS = 3000;
const ASSERTION_SECONDS = 300;
/** For an OAuth token that comes with no life. If that is too long, a refusal renews it. */
const ASSUMED_SECONDS = 600;

export interface OAuthClient extends OAuthKey {
  issuer: string;
  clientId: string;
  scope: string;
}

export type Credential = ({ type: 'api-key' } & ApiKey) | ({ type: 'oauth' } & OAuthClient);

const epochSeconds = (): number => Math.floor(Date.now() / 1000);

export const tokenUrlOf = (issuer: string): string => `${issuer.replace(/(\/token)?\/*$/, '')}/token`;

function signWithApiKey({ accessId, adminRestApiUrl, key }: ApiKey): Mint {
  let minted = 0;
  return async () => {
    // RS256 is deterministic and RSA documents no jti, so a renewal in the same second differs by its life.
    const life = API_TOKEN_SECONDS - (minted++ % 60);
    const iat = epochSeconds();
    const token = await new SignJWT({ sub: accessId, aud: adminRestApiUrl, iat, exp: iat + life })
      .setProtectedHeader({ typ: 'JWT', alg: 'RS256' })
      .sign(key);
    return { token, lifeMs: life * 1000 };
  };
}

function fetchOAuthToken(client: OAuthClient, send: Send, timeoutMs: number): Mint {
  const { clientId, scope, key, alg, kid } = client;
  const url = tokenUrlOf(client.issuer);
  return async () => {
    const iat = epochSeconds();
    const claims = {
      iss: clientId,
      sub: clientId,
      aud: url,
      jti: randomUUID(),
      iat,
      exp: iat + ASSERTION_SECONDS,
    };
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: clientId,
      scope,
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: await new SignJWT(claims).setProtectedHeader({ typ: 'JWT', alg, kid }).sign(key),
    });
    const answer = await send('token', {
      url,
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: form.toString(),
      deadline: performance.now() + timeoutMs,
    });

    const { status, text } = answer;
    // A 400 or a 404 here is about our credential, and must not read as one about the user.
    if (status >= 400 && status < 500 && status !== 429) {
      throw new RsaFailure('no-token', { status, hint: hintOf(text) });
    }
    if (status !== 200) throw new RsaFailure('status', { ...readStatus(answer).details, ofToken: true });
    const body = parseJson(text);
    if (!isRecord(body) || typeof body.access_token !== 'string' || !/^[!-~]+$/.test(body.access_token)) {
      throw new RsaFailure('unreadable', { status, hint: 'the token endpoint gave no access_token' });
    }
    const seconds = Number(body.expires_in);
    return { token: body.access_token, lifeMs: (seconds > 0 ? seconds : ASSUMED_SECONDS) * 1000 };
  };
}

export function createMint(credential: Credential, send: Send, timeoutMs: number): Mint {
  return credential.type === 'api-key'
    ? signWithApiKey(credential)
    : fetchOAuthToken(credential, send, timeoutMs);
}
