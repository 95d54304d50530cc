import { type KeyObject, randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import { isRecord, parseJson } from '../http/json.js';
import type { Answer } from '../http/transport.js';
import type { Mint } from './bearer-tokens.js';
import type { Clock } from './clock.js';
import { RsaFailure } from './failure.js';
import type { Send } from './observe.js';
import { HINTS, hintOf, readError } from './read-error.js';

export const DEVICES_SCOPE = 'rsa.authenticator.mobile.read';
export const LOOKUP_SCOPE = 'rsa.user.read';
export const EVENTS_SCOPE = 'rsa.audit.user';

/** RSA allows an hour. */
const API_TOKEN_SECONDS = 3000;
const ASSERTION_SECONDS = 300;
/** For an OAuth token that comes with no lifetime. If that is too long, a refusal renews it. */
const DEFAULT_LIFETIME_SECONDS = 600;
/** All calls share one request for a token, so one that hangs must not hold them for a long deadline. */
const MAX_TOKEN_WAIT_MS = 20_000;

export interface ApiKey {
  accessId: string;
  key: KeyObject;
  /** `adminRestApiUrl`, untouched: it is the token's audience. */
  adminRestApiUrl: string;
  customerName: string | undefined;
}

export interface OAuthKey {
  key: KeyObject;
  alg: string;
  kid: string | undefined;
}

export interface OAuthClient extends OAuthKey {
  issuer: string;
  clientId: string;
  scope: string;
}

export type Credential = ({ type: 'api-key' } & ApiKey) | ({ type: 'oauth' } & OAuthClient);

const tokenUrlOf = (issuer: string): string => `${issuer.replace(/(\/token)?\/*$/, '')}/token`;

async function signWithApiKey(
  { accessId, adminRestApiUrl, key }: ApiKey,
  clock: Clock,
  serial: number,
): ReturnType<Mint> {
  // Two tokens signed in one second would be the same, as RSA documents no jti. So their lifetimes differ by up to a minute.
  const lifetime = API_TOKEN_SECONDS - (serial % 60);
  const iat = clock.epochSeconds();
  const token = await new SignJWT({ sub: accessId, aud: adminRestApiUrl, iat, exp: iat + lifetime })
    .setProtectedHeader({ typ: 'JWT', alg: 'RS256' })
    .sign(key);
  return { token, lifeMs: lifetime * 1000 };
}

const isClientError = ({ status }: Answer): boolean => status >= 400 && status < 500 && status !== 429;

async function fetchOAuthToken(
  client: OAuthClient,
  clock: Clock,
  send: Send,
  timeoutMs: number,
): ReturnType<Mint> {
  const { clientId, scope, key, alg, kid } = client;
  const url = tokenUrlOf(client.issuer);

  async function post(): Promise<Answer> {
    const iat = clock.epochSeconds();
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
    return send('token', {
      url,
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: form.toString(),
      deadline: performance.now() + Math.min(timeoutMs, MAX_TOKEN_WAIT_MS),
    });
  }

  let answer = await post();
  if (isClientError(answer) && clock.correct(answer.headers.date)) answer = await post();

  const { status, text } = answer;
  // A 400 or a 404 here is about our credential, and must not read as one about the user.
  const wrongAddress = status === 404 || status === 405 || (status >= 300 && status < 400);
  const hint = wrongAddress ? HINTS.issuer : hintOf(text);
  if (isClientError(answer)) throw new RsaFailure('no-token', { status, hint });
  if (status !== 200) throw new RsaFailure('status', { ...readError(answer).details, hint });
  const body = parseJson(text);
  if (!isRecord(body) || typeof body.access_token !== 'string' || !/^[!-~]+$/.test(body.access_token)) {
    throw new RsaFailure('unreadable', { status, hint: 'the token endpoint gave no access_token' });
  }
  const seconds = Number(body.expires_in);
  return { token: body.access_token, lifeMs: (seconds > 0 ? seconds : DEFAULT_LIFETIME_SECONDS) * 1000 };
}

/** It asks for the credential each time, since its key may have been replaced. */
export function createMint(
  currentCredential: () => Credential,
  clock: Clock,
  send: Send,
  timeoutMs: number,
): Mint {
  let minted = 0;
  return () => {
    const credential = currentCredential();
    return credential.type === 'api-key'
      ? signWithApiKey(credential, clock, minted++)
      : fetchOAuthToken(credential, clock, send, timeoutMs);
  };
}
