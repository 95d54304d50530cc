import { createPrivateKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import { isRecord, parseJson } from '../http/json.js';
import type { ApiKey, OAuthKey } from '../rsa/credential.js';
import { SetupError } from './setup-error.js';

const API_KEY_FIELDS = ['accessID', 'accessKey', 'adminRestApiUrl'] as const;
const EC_ALGORITHMS: Record<string, string> = { prime256v1: 'ES256', secp384r1: 'ES384', secp521r1: 'ES512' };

/** Reads JSON that a shell or a secret store may have quoted, escaped, or given raw line breaks. */
function readObject(text: string, fix: string): Record<string, unknown> {
  // Two kinds of backslash escape nothing: one that dotenv leaves before a real line break, and one after a
  // character outside ASCII, which in an East Asian code page is that character's second byte.
  const flat = text
    .replace(/\\(?=\r?\n)|(?<=\P{ASCII})\\/gu, '')
    .replace(/[\s\p{Cc}]/gu, ' ')
    .trim();
  const unquoted = flat.replace(/^(['"])(.*)\1$/, '$2');
  const value = [text, unquoted, parseJson(`"${unquoted}"`)]
    .map((candidate) => parseJson(candidate as string | undefined))
    .find(isRecord);
  if (value) return value;
  if (flat === '') throw new SetupError(`is empty. ${fix}`);
  if (flat.startsWith('-----')) throw new SetupError(`is a bare PEM. ${fix}`);
  throw new SetupError(`is not a JSON object: look for a cut end, a comment or a stray comma. ${fix}`);
}

function readPem(text: string): KeyObject | undefined {
  const base64 = text.replace(/\\+[nr]|-----[^-]*-----|\s/g, '');
  // A key in base64 starts with M. If it starts with n, a shell has turned each "\n" into "n".
  const der = Buffer.from(base64.startsWith('n') ? base64.replace(/n(.{0,64})/g, '$1') : base64, 'base64');
  for (const type of ['pkcs1', 'pkcs8'] as const) {
    try {
      return createPrivateKey({ key: der, format: 'der', type });
    } catch {
      // Not in this form.
    }
  }
  return undefined;
}

const isStrongRsa = (key: KeyObject): boolean =>
  key.asymmetricKeyType === 'rsa' && (key.asymmetricKeyDetails?.modulusLength ?? 0) >= 2048;

export function readApiKey(text: string): ApiKey {
  const fix = "Use the whole API key file as downloaded from RSA's console.";
  const file = readObject(text, fix);
  if ('kty' in file || 'keys' in file) {
    throw new SetupError(
      'is an OAuth JWK, with no accessID or accessKey. Give it as RSA_OAUTH_KEY_FILE, or use the API key file.',
    );
  }
  const missing = API_KEY_FIELDS.filter((field) => typeof file[field] !== 'string' || !file[field].trim());
  if (missing.length > 0) throw new SetupError(`has no ${missing.join(' and no ')}. ${fix}`);

  const { accessID, accessKey, adminRestApiUrl } = file as Record<(typeof API_KEY_FIELDS)[number], string>;
  const key = readPem(accessKey);
  if (!key || !isStrongRsa(key)) {
    throw new SetupError(`its accessKey is not an unencrypted RSA private key of 2048 bits or more. ${fix}`);
  }
  const customerName = typeof file.customerName === 'string' ? file.customerName : undefined;
  return { accessId: accessID.trim(), key, adminRestApiUrl, customerName };
}

export function readOAuthKey(text: string): OAuthKey {
  const fix = "Use the OAuth client's private key, as a JWK.";
  const file = readObject(text, fix);
  if ('accessKey' in file) throw new SetupError('is an API key file. Give it as RSA_KEY_FILE instead.');
  const jwk: unknown = Array.isArray(file.keys) && file.keys.length === 1 ? file.keys[0] : file;
  if (!isRecord(jwk) || !jwk.kty) throw new SetupError(`has no kty, so it is not one JWK. ${fix}`);
  if (!jwk.d) throw new SetupError(`has no d, so it is not a private key. ${fix}`);

  let key: KeyObject;
  try {
    key = createPrivateKey({ key: jwk as JsonWebKey, format: 'jwk' });
  } catch {
    throw new SetupError(`is not a whole private key. ${fix}`);
  }
  const alg = isStrongRsa(key) ? 'RS256' : EC_ALGORITHMS[key.asymmetricKeyDetails?.namedCurve ?? ''];
  if (!alg) throw new SetupError(`is neither an RSA key of 2048 bits or more nor an EC key. ${fix}`);
  return { key, alg, kid: typeof jwk.kid === 'string' ? jwk.kid : undefined };
}
