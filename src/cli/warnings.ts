import type { AuthOptions } from '../callers/identify.js';
import type { Rule } from '../callers/rules.js';
import type { Env } from '../settings/env.js';
import type { Settings } from '../settings/index.js';
import { findNearMisses } from '../settings/near-misses.js';
import { anyText } from '../settings/parsers.js';
import { readAll } from '../settings/reader.js';

/** Quotes around a part of a rule, and what a word processor or a web page puts in place of a quote or a space. */
const STRAY_CHARACTERS = /^["']|"$|[‘’“”\p{Cf}]|[^\S ]/u;

/** A distinguished name has commas of its own: CN=Help Desk,OU=Groups. */
const DISTINGUISHED_NAME = /^[a-z][\w.-]*\s*=/i;

function warningsAboutRule(rule: Rule): string[] {
  if (!('claim' in rule)) return [];
  const { text, claim, value } = rule;
  if ([claim, value].some((part) => STRAY_CHARACTERS.test(part))) {
    return [
      `The rule ${text} has a quote, a no-break space or an invisible character, which a token must have too. If that is not meant, type it again, with quotes only around the whole setting.`,
    ];
  }
  if (!value.includes(',') || DISTINGUISHED_NAME.test(value)) return [];
  const parts = value.split(',').map((part) => part.trim());
  const rules = parts.filter(Boolean).map((part) => (part.includes('=') ? part : `${claim}=${part}`));
  return [
    `The rule ${text} asks for one value with a comma in it. For several rules, write ${rules.join(';')}`,
  ];
}

function warningsAboutAccess(auth: AuthOptions): string[] {
  const warnings = [auth.readAll, auth.readSelf, auth.readDirectory, auth.readEvents].flatMap((rules = []) =>
    rules.flatMap(warningsAboutRule),
  );
  if (auth.readAll) return warnings;
  return [
    ...warnings,
    `The scope "${auth.scope}" alone guards reading everyone, and most providers give an app's scopes to all who sign in to it. Set AUTH_READ_ALL to a group or a role: see docs/sign-in.md.`,
  ];
}

/** The claims in which an ID token has the id of the client that the person signed in through. */
const CLIENT_CLAIMS = ['aud', 'azp'];

function warningsAboutAudience({ audiences, audienceClaim }: AuthOptions, env: Env): string[] {
  // Read here, since `check --token` reads none of the pages' settings.
  const clientId = readAll(env, (reader) => reader.read('SIGN_IN_CLIENT_ID', anyText));
  if (!clientId || !audiences.includes(clientId) || !CLIENT_CLAIMS.includes(audienceClaim)) return [];
  return [
    "AUTH_AUDIENCE has the id in SIGN_IN_CLIENT_ID, so that client's ID tokens pass as access tokens. Give the API an audience of its own: see docs/sign-in.md.",
  ];
}

/** What is allowed but probably not meant. */
export function warningsFor(settings: Pick<Settings, 'auth'> & Partial<Settings>, env: Env): string[] {
  const { auth, helpDeskIgnored, federationWarnings = [] } = settings;
  const warnings = [...findNearMisses(env), ...federationWarnings];
  if (helpDeskIgnored) {
    warnings.push(
      'HELP_DESK is on, but there is no help desk page under FEDERATION_KEY, which takes away the queries that it sends. Set FEDERATION_PATH, such as /subgraph, to serve both.',
    );
  }
  if (auth) return [...warnings, ...warningsAboutAccess(auth), ...warningsAboutAudience(auth, env)];
  // `check` has no `auth` either while AUTH_ISSUER is unset.
  if (!/none/i.test(env.AUTH ?? '')) return warnings;
  return [...warnings, "AUTH=none: whoever can reach this port can read every user's authenticators"];
}
