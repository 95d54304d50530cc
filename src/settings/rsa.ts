import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { faultOfUrl } from '../http/urls.js';
import { apiRootOf } from '../rsa/api-root.js';
import { type Credential, DEVICES_SCOPE, EVENTS_SCOPE, LOOKUP_SCOPE } from '../rsa/credential.js';
import { parseFile } from './files.js';
import { readApiKey, readOAuthKey } from './key-file.js';
import { anyText, secureUrl } from './parsers.js';
import type { SettingsReader } from './reader.js';
import { SetupError } from './setup-error.js';

const OAUTH_SETTINGS = ['RSA_OAUTH_ISSUER', 'RSA_OAUTH_CLIENT_ID', 'RSA_OAUTH_KEY_FILE'];

export interface Tenant {
  credential: Credential;
  apiRoot: string;
  /** Sets this tenant's keys in Redis apart. It stays the same when the key is rotated. */
  name: string;
  /** Where the key can be read again. A pipe does not count, since a second read might never end. */
  keyFile?: string | undefined;
  /** False where every user is named by id. */
  needsLookups?: boolean;
}

/** Tenants may share a host, so the name also has whatever else tells them apart. */
function toTenant(credential: Credential, address: string, customer: string): Tenant {
  const apiRoot = apiRootOf(address);
  const digest = createHash('sha256').update(`${apiRoot} ${customer}`).digest('hex').slice(0, 12);
  return { credential, apiRoot, name: `${new URL(apiRoot).host}/${digest}` };
}

function readOAuthTenant(reader: SettingsReader, needsLookups: boolean): Tenant | undefined {
  const issuer = reader.require(
    'RSA_OAUTH_ISSUER',
    secureUrl,
    'Use https://<tenant>.auth.securid.com/oauth.',
  );
  const clientId = reader.require(
    'RSA_OAUTH_CLIENT_ID',
    anyText,
    "Use the OAuth client's id from RSA's console.",
  );
  const key = reader.require(
    'RSA_OAUTH_KEY_FILE',
    (path) => parseFile(path, readOAuthKey),
    "Use the path of the client's private JWK.",
  );
  const address = reader.require(
    'RSA_API_URL',
    secureUrl,
    'OAuth needs it: https://<tenant>.access.securid.com.',
  );
  const scopes = reader.read('RSA_OAUTH_SCOPE', (text) => text.split(/[\s,]+/).filter(Boolean));
  // One scope that is not granted can refuse the whole token, so only those that are needed are asked for.
  const needed = [
    DEVICES_SCOPE,
    needsLookups && LOOKUP_SCOPE,
    reader.has('AUTH_READ_EVENTS') && EVENTS_SCOPE,
  ];
  const scope = (scopes ?? needed.filter(Boolean)).join(' ');
  if (!issuer || !clientId || !key || !address) return undefined;
  return toTenant({ type: 'oauth', issuer, clientId, scope, ...key }, address, new URL(issuer).host);
}

function readApiKeyTenant(reader: SettingsReader): Tenant | undefined {
  const source = reader.has('RSA_KEY') ? 'RSA_KEY' : 'RSA_KEY_FILE';
  const address = reader.read('RSA_API_URL', secureUrl);
  return reader.require(
    source,
    (value) => {
      if (source === 'RSA_KEY' && !/^\W*\{|-----/.test(value))
        throw new SetupError(
          "must be the API key file's text, which is JSON. Its path goes in RSA_KEY_FILE.",
        );
      const apiKey = source === 'RSA_KEY' ? readApiKey(value) : parseFile(value, readApiKey);
      const fault = faultOfUrl(apiKey.adminRestApiUrl.trim());
      if (fault && !reader.has('RSA_API_URL')) throw new SetupError(`its adminRestApiUrl ${fault}.`);
      if (fault && !address) return undefined;
      const customer = apiKey.customerName ?? apiKey.accessId;
      return toTenant({ type: 'api-key', ...apiKey }, address ?? apiKey.adminRestApiUrl, customer);
    },
    'Use the path of the API key file from RSA\'s console. With no tenant, try "securid-graphql demo".',
  );
}

export function readTenant(reader: SettingsReader, needsLookups: boolean): Tenant | undefined {
  const oauth = OAUTH_SETTINGS.find(reader.has);
  const given = [...['RSA_KEY_FILE', 'RSA_KEY'].filter(reader.has), ...(oauth ? [oauth] : [])];
  if (given.length > 1) {
    reader.reject(given.join(' and '), 'each gives a credential. Keep only one.');
    return undefined;
  }
  const tenant = oauth ? readOAuthTenant(reader, needsLookups) : readApiKeyTenant(reader);
  const path = reader.read(oauth ? 'RSA_OAUTH_KEY_FILE' : 'RSA_KEY_FILE', anyText);
  return tenant && { ...tenant, needsLookups, keyFile: path && statSync(path).isFile() ? path : undefined };
}

const hostOf = (url: string): string | undefined => url.trim().toLowerCase().split('/')[2];

/** The credential as its key file has it now. Throws a `SetupError` where that cannot be used. */
export function readCredentialAgain({ credential, keyFile }: Tenant): Credential {
  if (!keyFile) return credential;
  if (credential.type === 'oauth') return { ...credential, ...parseFile(keyFile, readOAuthKey) };
  const apiKey = parseFile(keyFile, readApiKey);
  // Calls, and the keys in Redis, stay with the tenant that the service started on.
  if (hostOf(apiKey.adminRestApiUrl) === hostOf(credential.adminRestApiUrl))
    return { ...credential, ...apiKey };
  throw new SetupError('is for another host, which needs a restart.');
}
