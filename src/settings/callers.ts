import type { AuthOptions } from '../callers/identify.js';
import * as is from './parsers.js';
import type { SettingsReader } from './reader.js';

export function readAuth(reader: SettingsReader): AuthOptions | undefined {
  if (reader.read('AUTH', is.oneOf('jwt', 'none')) === 'none') return undefined;
  const scopeName: is.Parser<string> = (text) => (/\s/.test(text) ? is.expected('one scope', text) : text);
  const jwksUrl = reader.read('AUTH_JWKS_URL', is.secureUrl);
  const issuer = reader.require(
    'AUTH_ISSUER',
    reader.has('AUTH_JWKS_URL') ? is.anyText : is.secureUrl,
    "Use the issuer of your callers' tokens, or set AUTH=none to let in everyone who can reach the port.",
  );
  const audience = reader.has('AUTH_ISSUER')
    ? reader.require('AUTH_AUDIENCE', is.anyText, 'Use the "aud" that tokens for this service carry.')
    : undefined;
  const self = reader.read('AUTH_SELF_CLAIM', is.namedKey) ?? { name: 'email', holds: 'email' };
  const scope = reader.read('AUTH_SCOPE', scopeName) ?? 'authenticators:read';
  const selfScope = reader.read('AUTH_SELF_SCOPE', scopeName) ?? 'authenticators:read:self';
  if (scope === selfScope)
    reader.reject('AUTH_SELF_SCOPE', 'must differ from AUTH_SCOPE, which reads anyone.');
  const selfClaim = { claim: self.name, holds: self.holds };
  return { issuer: issuer ?? '', audience: audience ?? '', jwksUrl, scope, selfScope, selfClaim };
}
