import type { AccessOptions } from '../callers/access.js';
import type { AuthOptions } from '../callers/identify.js';
import * as is from './parsers.js';
import type { SettingsReader } from './reader.js';
import { anyRules, claimRules } from './rules.js';

const scopeName: is.Parser<string> = (text) => (/\s/.test(text) ? is.expected('one scope', text) : text);

const headerName: is.Parser<string> = (text) =>
  /^[\w!#$%&'*+.^`|~-]+$/.test(text) ? text.toLowerCase() : is.expected('the name of one header', text);

/** The whole text counts too, since one audience can hold a comma. */
const audienceList: is.Parser<string[]> = (text) =>
  [...new Set([text, ...text.split(',').map((audience) => audience.trim())])].filter(Boolean);

function readAccess(reader: SettingsReader): AccessOptions {
  const readAll = reader.read('AUTH_READ_ALL', claimRules);
  const readSelf = reader.read('AUTH_READ_SELF', anyRules);
  const readDirectory = reader.read('AUTH_READ_DIRECTORY', claimRules);
  const readEvents = reader.read('AUTH_READ_EVENTS', claimRules);
  const self = reader.read('AUTH_SELF_CLAIM', is.namedKey) ?? { name: 'email', holds: 'email' };
  const scope = reader.read('AUTH_SCOPE', scopeName) ?? 'authenticators:read';
  const selfScope = reader.read('AUTH_SELF_SCOPE', scopeName) ?? 'authenticators:read:self';
  if (scope === selfScope && !reader.has('AUTH_READ_ALL') && !reader.has('AUTH_READ_SELF'))
    reader.reject('AUTH_SELF_SCOPE', 'must differ from AUTH_SCOPE, which reads anyone.');
  return {
    readAll,
    readSelf,
    readDirectory,
    readEvents,
    scope,
    selfScope,
    selfClaim: { claim: self.name, holds: self.holds },
  };
}

export function readAuth(reader: SettingsReader): AuthOptions | undefined {
  if (reader.read('AUTH', is.oneOf('jwt', 'none')) === 'none') return undefined;
  const jwksUrl = reader.read('AUTH_JWKS_URL', is.secureUrl);
  const issuer = reader.require(
    'AUTH_ISSUER',
    reader.has('AUTH_JWKS_URL') ? is.anyText : is.secureUrl,
    "Use the issuer of your callers' tokens, or set AUTH=none to let in everyone who can reach the port.",
  );
  const audiences = reader.require(
    'AUTH_AUDIENCE',
    audienceList,
    'Use the "aud" that tokens for this service carry.',
  );
  return {
    issuer: issuer ?? '',
    jwksUrl,
    audiences: audiences ?? [],
    audienceClaim: reader.read('AUTH_AUDIENCE_CLAIM', is.anyText) ?? 'aud',
    header: reader.read('AUTH_HEADER', headerName) ?? 'authorization',
    ...readAccess(reader),
  };
}
