import { type AccessOptions, findGrant, toCaller } from '../../callers/access.js';
import { AccessDenied, type Caller } from '../../callers/caller.js';
import {
  type Claims,
  findClaim,
  findMatch,
  hasUnverifiedEmail,
  type Rule,
  valuesOf,
} from '../../callers/rules.js';
import { isRecord } from '../../http/json.js';
import { type Outcome, quote, report } from './report.js';

function describeClaim(claims: Claims, claim: string): string {
  if (claim === 'email' && hasUnverifiedEmail(claims))
    return 'Its email is not verified, so it matches no rule.';
  const values = valuesOf(claims, claim);
  if (values.length > 0) return `Its ${claim}: ${values.map(quote).join(', ')}.`;
  if (isRecord(claims._claim_names) && Object.hasOwn(claims._claim_names, claim)) {
    return `It has _claim_names in place of ${claim}, as Entra sends for a person in over 200 groups.
Use an app role, or have Entra send only the groups that are assigned to the app.`;
  }
  const found = findClaim(claims, claim);
  return found === undefined
    ? `It has no ${claim}.`
    : `Its ${claim} holds nothing that a rule can match: ${quote(found)}`;
}

const describeClaims = (claims: Claims, names: string[]): string[] =>
  [...new Set(names)].map((claim) => `  ${describeClaim(claims, claim).replaceAll('\n', '\n  ')}`);

const describeRules = (claims: Claims, setting: string, rules: Rule[]): string[] => [
  `No rule of ${setting} matches: ${rules.map(({ text }) => text).join(';')}`,
  ...describeClaims(
    claims,
    rules.flatMap((rule) => ('claim' in rule ? rule.claim : [])),
  ),
];

/** What one setting asks for, and what the token has in its place. */
function describeMismatch(claims: Claims, options: AccessOptions, reads: 'anyone' | 'self'): string[] {
  const [rulesName, rules, scopeName, scope] =
    reads === 'anyone'
      ? (['AUTH_READ_ALL', options.readAll, 'AUTH_SCOPE', options.scope] as const)
      : (['AUTH_READ_SELF', options.readSelf, 'AUTH_SELF_SCOPE', options.selfScope] as const);
  if (rules) return describeRules(claims, rulesName, rules);
  return [`It lacks the scope of ${scopeName}: ${scope}`, ...describeClaims(claims, ['scope', 'scp'])];
}

function describeAccess(claims: Claims, options: AccessOptions, { self }: Caller): [Outcome, ...string[]] {
  const grant = findGrant(claims, options);
  if (grant?.reads === 'anyone') {
    const source = options.readAll ? 'the rule of AUTH_READ_ALL' : 'the scope of AUTH_SCOPE';
    return ['ok', `Reads anyone, by ${source}: ${grant.by}`];
  }

  const whyNotAnyone = describeMismatch(claims, options, 'anyone');
  const names = `Its claims are ${Object.keys(claims).map(quote).join(', ')}.`;
  if (!grant)
    return ['FAIL', 'Reads no one.', ...whyNotAnyone, ...describeMismatch(claims, options, 'self'), names];

  const by = `${options.readSelf ? 'the rule of AUTH_READ_SELF' : 'the scope of AUTH_SELF_SCOPE'}: ${grant.by}`;
  if (self instanceof AccessDenied) {
    const whyNotSelf = [`It matches ${by}`, `  ${self.message} See AUTH_SELF_CLAIM.`];
    return ['FAIL', 'Reads no one.', ...whyNotAnyone, ...whyNotSelf, names];
  }
  return ['ok', `Reads only its own user, the ${self.kind} ${quote(self.value)}, by ${by}`, ...whyNotAnyone];
}

/** The rights that a token can have on top of reading anyone. */
const EXTRA_RIGHTS = [
  {
    step: 'Directory',
    setting: 'AUTH_READ_DIRECTORY',
    rules: 'readDirectory',
    allowed: 'Searches and reads accounts',
    denied: 'May not search or read accounts',
  },
  {
    step: 'Events',
    setting: 'AUTH_READ_EVENTS',
    rules: 'readEvents',
    allowed: 'Reads sign-in events',
    denied: 'May not read sign-in events',
  },
] as const;

function describeExtraRight(
  claims: Claims,
  rules: Rule[] | undefined,
  { readsAnyone }: Caller,
  { setting, allowed, denied }: (typeof EXTRA_RIGHTS)[number],
): string {
  if (!rules) return `${denied}, since ${setting} is not set.`;
  const rule = findMatch(rules, claims);
  if (!rule) return [`${denied}.`, ...describeRules(claims, setting, rules)].join('\n');
  if (readsAnyone) return `${allowed}, by the rule of ${setting}: ${rule.text}`;
  return `${denied}. It matches ${rule.text} of ${setting}, but has to read anyone too.`;
}

/** What a verified token may read and by which rule, and why it may read no more. */
export function reportAccess(claims: Claims, options: AccessOptions): void {
  const caller = toCaller(claims, options);
  const { name, person = null, client = null } = caller;
  report(
    'ok',
    'Caller',
    `Audited as caller ${quote(name)}, person ${quote(person)}, client ${quote(client)}.`,
  );
  const [outcome, ...lines] = describeAccess(claims, options, caller);
  report(outcome, 'Access', lines.join('\n'));
  for (const right of EXTRA_RIGHTS)
    report('ok', right.step, describeExtraRight(claims, options[right.rules], caller, right));
}
