import { isRecord } from '../http/json.js';

export type Claims = Record<string, unknown>;

/** One rule of `AUTH_READ_ALL` or `AUTH_READ_SELF`. `text` is the rule as it was written. */
export type Rule = { text: string; claim: string; value: string } | { text: '*' };

/** Some providers send a flag as text. */
export const isFalse = (flag: unknown): boolean =>
  [flag].flat().some((item) => item === false || (typeof item === 'string' && /^false$/i.test(item)));

export const hasUnverifiedEmail = (claims: Claims): boolean =>
  isFalse(claims.email_verified) || isFalse(claims.xms_edov);

/** A claim by its literal name, or else by a dotted path. Keys may hold dots, so each step takes the longest one. */
export function findClaim(parent: unknown, path: string): unknown {
  if (!isRecord(parent)) return undefined;
  if (Object.hasOwn(parent, path)) return parent[path];
  for (let dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
    const key = path.slice(0, dot);
    if (Object.hasOwn(parent, key)) return findClaim(parent[key], path.slice(dot + 1));
  }
  return undefined;
}

/** A larger number was rounded when the token was parsed, and could pass for its neighbour. */
const hasText = (value: unknown): boolean =>
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER);

/** The values that a rule about this claim can match. */
export function valuesOf(claims: Claims, claim: string): string[] {
  if (claim === 'email' && hasUnverifiedEmail(claims)) return [];
  const found = findClaim(claims, claim);
  if (typeof found === 'string' && (claim === 'scope' || claim === 'scp')) return found.match(/[^ ]+/g) ?? [];
  return isRecord(found) ? Object.keys(found) : [found].flat().filter(hasText).map(String);
}

export function findMatch(rules: Rule[], claims: Claims): Rule | undefined {
  return rules.find((rule) => !('claim' in rule) || valuesOf(claims, rule.claim).includes(rule.value));
}
