import { createHash } from 'node:crypto';
import { createSecureContext, rootCertificates } from 'node:tls';
import type { Network } from '../http/proxy.js';
import { apiRootOf, faultOfUrl } from '../http/urls.js';
import { type Credential, DEVICES_SCOPE, LOOKUP_SCOPE } from '../rsa/credential.js';
import { SetupError } from '../rsa/failure.js';
import { readTextFile } from './env.js';
import { readApiKey, readOAuthKey } from './key-file.js';
import { anyText, type Form, secureUrl, urlOf } from './parsers.js';

const OAUTH_SETTINGS = ['RSA_OAUTH_ISSUER', 'RSA_OAUTH_CLIENT_ID', 'RSA_OAUTH_KEY_FILE'];

export interface Tenant {
  credential: Credential;
  apiRoot: string;
  /** Sets this tenant's keys in Redis apart. It stays the same when the key is rotated. */
  name: string;
}

/** Tenants may share a host, so the name also has whatever else tells them apart. */
function toTenant(credential: Credential, address: string, mark: string): Tenant {
  const apiRoot = apiRootOf(address);
  const digest = createHash('sha256').update(`${apiRoot} ${mark}`).digest('hex').slice(0, 12);
  return { credential, apiRoot, name: `${new URL(apiRoot).host}/${digest}` };
}

function readOAuthTenant(form: Form, needsLookups: boolean): Tenant | undefined {
  const issuer = form.require('RSA_OAUTH_ISSUER', secureUrl, 'Use https://<tenant>.auth.securid.com/oauth.');
  const clientId = form.require(
    'RSA_OAUTH_CLIENT_ID',
    anyText,
    "Use the OAuth client's id from RSA's console.",
  );
  const key = form.require(
    'RSA_OAUTH_KEY_FILE',
    (path) => readOAuthKey(readTextFile(path)),
    "Use the path of the client's private JWK.",
  );
  const address = form.require(
    'RSA_API_URL',
    secureUrl,
    'OAuth needs it: https://<tenant>.access.securid.com.',
  );
  const scopes = form.read('RSA_OAUTH_SCOPE', (text) => text.split(/[\s,]+/).filter(Boolean));
  const scope = (scopes ?? (needsLookups ? [DEVICES_SCOPE, LOOKUP_SCOPE] : [DEVICES_SCOPE])).join(' ');
  if (!issuer || !clientId || !key || !address) return undefined;
  return toTenant({ type: 'oauth', issuer, clientId, scope, ...key }, address, new URL(issuer).host);
}

function readApiKeyTenant(form: Form): Tenant | undefined {
  const source = form.has('RSA_KEY') ? 'RSA_KEY' : 'RSA_KEY_FILE';
  const address = form.read('RSA_API_URL', secureUrl);
  return form.require(
    source,
    (value) => {
      const apiKey = readApiKey(source === 'RSA_KEY' ? value : readTextFile(value));
      const fault = faultOfUrl(apiKey.adminRestApiUrl.trim());
      if (fault && !form.has('RSA_API_URL')) throw new SetupError(`its adminRestApiUrl ${fault}.`);
      if (fault && !address) return undefined;
      const mark = apiKey.customerName ?? apiKey.accessId;
      return toTenant({ type: 'api-key', ...apiKey }, address ?? apiKey.adminRestApiUrl, mark);
    },
    'Use the path of the API key file from RSA\'s console. With no tenant, try "securid-graphql demo".',
  );
}

export function readTenant(form: Form, needsLookups: boolean): Tenant | undefined {
  const oauth = OAUTH_SETTINGS.find(form.has);
  const given = [...['RSA_KEY_FILE', 'RSA_KEY'].filter(form.has), ...(oauth ? [oauth] : [])];
  if (given.length > 1) {
    form.complain(given.join(' and '), 'each gives a credential. Keep only one.');
    return undefined;
  }
  return oauth ? readOAuthTenant(form, needsLookups) : readApiKeyTenant(form);
}

export function readNetwork(form: Form): Network {
  const inEitherCase = (name: string): string => (form.has(name) ? name : name.toLowerCase());
  return {
    proxy: form.read(inEitherCase('HTTPS_PROXY'), (text) =>
      urlOf('http', 'https')(text.includes('://') ? text : `http://${text}`),
    ),
    noProxy: form.read(inEitherCase('NO_PROXY'), anyText),
    // Node reads this one by itself, but only from the real environment.
    secureContext: form.read('NODE_EXTRA_CA_CERTS', (path) =>
      path === process.env.NODE_EXTRA_CA_CERTS?.trim()
        ? undefined
        : createSecureContext({ ca: [...rootCertificates, readTextFile(path)] }),
    ),
  };
}
