import { generateKeyPair, type JsonWebKey, type KeyObject } from 'node:crypto';
import { promisify } from 'node:util';

export const ACCESS_ID = 'securid-graphql-sandbox';
export const CLIENT_ID = 'securid-graphql-sandbox';
export const KEY_ID = 'securid-graphql-sandbox';

export async function generateKey(): Promise<KeyObject> {
  const { privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: 2048 });
  return privateKey;
}

/** The text of an API key file, in the form that RSA's console downloads. */
export function printKeyFile(key: KeyObject, adminRestApiUrl: string): string {
  const file = {
    customerName: 'Sandbox',
    accessID: ACCESS_ID,
    description: 'Opens the securid-graphql sandbox and nothing else',
    accessKey: key.export({ type: 'pkcs1', format: 'pem' }),
    adminRestApiUrl,
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}

/** The text of an OAuth client's private JWK. */
export function printJwk(key: KeyObject): string {
  const jwk: JsonWebKey = { ...key.export({ format: 'jwk' }), kid: KEY_ID };
  return `${JSON.stringify(jwk, null, 2)}\n`;
}
