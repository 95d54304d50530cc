import { AccessDenied, type Caller, type UserKey } from './caller.js';
import { type Claims, findMatch, hasUnverifiedEmail, isFalse, type Rule } from './rules.js';

/** Where providers put the name of a person, and of the app that got the token. */
const PERSON_CLAIMS = ['email', 'upn', 'preferred_username', 'unique_name', 'username', 'name'];
const CLIENT_CLAIMS = ['client_id', 'azp', 'appid', 'cid', 'common_name'];

export interface AccessOptions {
  /** Where these are given, `scope` grants nothing. */
  readAll: Rule[] | undefined;
  /** Where these are given, `selfScope` grants nothing. */
  readSelf: Rule[] | undefined;
  /** Counts only for a token that may also read anyone. */
  readDirectory: Rule[] | undefined;
  /** Counts only for a token that may also read anyone. */
  readEvents: Rule[] | undefined;
  scope: string;
  selfScope: string;
  selfClaim: { claim: string; holds: UserKey['kind'] };
}

export interface Grant {
  reads: 'anyone' | 'self';
  /** The rule as it was written, or the scope. */
  by: string;
}

function matchingRuleOrScope(claims: Claims, rules: Rule[] | undefined, scope: string): string | undefined {
  if (rules) return findMatch(rules, claims)?.text;
  const scopes = [claims.scope, claims.scp].flatMap((claim) =>
    typeof claim === 'string' ? claim.split(/\s+/) : claim,
  );
  return scopes.includes(scope) ? scope : undefined;
}

export function findGrant(claims: Claims, options: AccessOptions): Grant | undefined {
  const anyone = matchingRuleOrScope(claims, options.readAll, options.scope);
  if (anyone) return { reads: 'anyone', by: anyone };
  const self = matchingRuleOrScope(claims, options.readSelf, options.selfScope);
  return self ? { reads: 'self', by: self } : undefined;
}

/** The user whom the token names, or the reason why it names none. */
function ownUserOf(claims: Claims, { claim, holds }: AccessOptions['selfClaim']): UserKey | string {
  const value = claims[claim];
  // Not trimmed: the account " ana" must not be taken for "ana".
  if (typeof value !== 'string' || value === '' || value !== value.trim()) {
    return `The token has no usable "${claim}" claim, so it names no user.`;
  }
  // Another claim may be a copy of the address, so it follows `email_verified`. Entra's flag is about `email` alone.
  const unverified =
    claim === 'email' ? hasUnverifiedEmail(claims) : holds === 'email' && isFalse(claims.email_verified);
  return unverified
    ? "The token's email address is not verified, so it names no user."
    : { kind: holds, value };
}

function firstText(claims: Claims, names: string[]): string | undefined {
  const value = names
    .map((name) => (name === 'email' && hasUnverifiedEmail(claims) ? undefined : claims[name]))
    .find((value) => typeof value === 'number' || (typeof value === 'string' && value !== ''));
  return value?.toString();
}

/** Does not quote the rules: which groups may read everyone is not for a refused caller to know. */
function describeRefusal({ readAll, readSelf, scope, selfScope }: AccessOptions): string {
  if (!readAll && !readSelf) return `The token has neither the scope "${scope}" nor "${selfScope}".`;
  return "The token matches none of this service's rules for who may read.";
}

/** Who a verified token stands for, and what they may read. It depends on nothing but its arguments. */
export function toCaller(claims: Claims, options: AccessOptions): Caller {
  const grant = findGrant(claims, options);
  const readsAnyone = grant?.reads === 'anyone';
  const alsoMatches = (rules: Rule[] = []): boolean => readsAnyone && findMatch(rules, claims) !== undefined;
  const ownUser = ownUserOf(claims, options.selfClaim);
  const self = grant ? ownUser : describeRefusal(options);
  return {
    name: firstText(claims, ['sub', 'client_id', 'azp']) ?? 'unnamed',
    person: typeof ownUser === 'string' ? firstText(claims, PERSON_CLAIMS) : ownUser.value,
    client: firstText(claims, CLIENT_CLAIMS),
    readsAnyone,
    readsDirectory: alsoMatches(options.readDirectory),
    readsEvents: alsoMatches(options.readEvents),
    self: typeof self === 'string' ? new AccessDenied('FORBIDDEN', self) : self,
  };
}
