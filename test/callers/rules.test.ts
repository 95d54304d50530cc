import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toCaller } from '../../src/callers/access.js';
import { findMatch } from '../../src/callers/rules.js';
import { readAuth } from '../../src/settings/callers.js';
import { readAll } from '../../src/settings/reader.js';
import { anyRules } from '../../src/settings/rules.js';

const matches = (rules, claims) => findMatch(anyRules(rules), claims) !== undefined;

test.each([
  ['groups=Help Desk', { groups: 'Help Desk' }],
  [' groups = Help Desk ; a=b;', { groups: ['Staff', 'Help Desk'] }],
  ['a=b;client_id=sync', { client_id: 'sync' }],
  ['groups=CN=Desk,OU=IT, DC=example', { groups: ['CN=Desk,OU=IT, DC=example'] }],
  ['roles=desk', { roles: { desk: { 1: 'example.com' } } }],
  ['level=7', { level: [7] }],
  ['staff=true', { staff: true }],
  ['scope=read', { scope: 'openid read' }],
  ['scp=read', { scp: 'read  write' }],
  ['a.b=x', { 'a.b': 'x', a: { b: 'y' } }],
  ['access.my.app.roles=x', { access: { 'my.app': { roles: ['x'] }, my: { app: { roles: ['y'] } } } }],
  ['https://example.com/app.roles=x', { 'https://example.com/app': { roles: ['x'] } }],
  ['constructor=x', { constructor: 'x' }],
  ['__proto__=x', JSON.parse('{ "__proto__": ["x"] }')],
  ['email=ana@example.com', { email: 'ana@example.com', email_verified: 'true' }],
  ['groups=x', { groups: ['x'], email_verified: false }],
  ['*', {}],
])('%s matches %j', (rules, claims) => {
  expect(matches(rules, claims)).toBe(true);
});

test.each([
  ['groups=Help Desk', { groups: ['Help Desk Trainees', 'help desk', 'Help', 'Help Desk '] }],
  ['groups=Help Desk', { Groups: 'Help Desk' }],
  ['groups=Desk', { groups: 'Help Desk' }],
  ['groups=a', { groups: 'a,b' }],
  ['groups=a,b', { groups: ['a', 'b'] }],
  ['groups=a', { groups: [['a'], { a: 1 }] }],
  ['groups=a', { groups: { name: 'a' } }],
  ['groups=*', { groups: ['a'] }],
  ['groups=0;groups=length;groups.length=1;groups.0=a', { groups: ['a'] }],
  ['groups=null;other=undefined', { groups: null }],
  ['roles=constructor;roles=__proto__;roles=[object Object]', { roles: {} }],
  ['constructor.name=Object;constructor=name;__proto__=toString', {}],
  ['a.b=y', { 'a.b': 'x', a: { b: 'y' } }],
  ['a.b.c=y', { 'a.b': {}, a: { b: { c: 'y' } } }],
  ['app.scope=read', { app: { scope: 'openid read' } }],
  ['id=9007199254740992', JSON.parse('{ "id": 9007199254740993 }')],
  ['email=ana@example.com', { email: 'ana@example.com', email_verified: false }],
  ['email=ana@example.com', { email: 'ana@example.com', email_verified: true, xms_edov: 'False' }],
])('%s does not match %j', (rules, claims) => {
  expect(matches(rules, claims)).toBe(false);
});

const optionsOf = (env) =>
  readAll({ AUTH_ISSUER: 'https://id.example.com', AUTH_AUDIENCE: 'api', ...env }, readAuth);
const ALL = 'authenticators:read';
const SELF = 'authenticators:read:self';

test.each([
  [{ AUTH_READ_ALL: 'groups=desk' }, { groups: ['desk'] }, 'anyone'],
  [{ AUTH_READ_ALL: 'groups=desk' }, { scope: ALL }, 'no one'],
  [{ AUTH_READ_ALL: 'groups=desk' }, { scope: `${ALL} ${SELF}` }, 'ana@example.com'],
  [{ AUTH_READ_ALL: 'groups=desk', AUTH_SELF_SCOPE: ALL }, { scope: ALL }, 'ana@example.com'],
  [{ AUTH_READ_SELF: 'groups=staff' }, { groups: ['staff'] }, 'ana@example.com'],
  [{ AUTH_READ_SELF: 'groups=staff' }, { scope: SELF }, 'no one'],
  [{ AUTH_READ_SELF: 'groups=staff' }, { scope: ALL }, 'anyone'],
  [{ AUTH_READ_SELF: '*' }, {}, 'ana@example.com'],
  [{ AUTH_READ_SELF: '*' }, { xms_edov: false }, 'no one'],
  [{ AUTH_READ_SELF: '*', AUTH_SELF_CLAIM: 'upn:email' }, { upn: 'a@b', xms_edov: false }, 'a@b'],
  [{ AUTH_READ_SELF: '*', AUTH_SELF_CLAIM: 'mail:email' }, { mail: 'a@b', email_verified: false }, 'no one'],
  [{ AUTH_READ_SELF: '*', AUTH_SELF_CLAIM: 'upn:username' }, { upn: 'ana', email_verified: false }, 'ana'],
])('under %j, a token with %j reads %s', (env, claims, reads) => {
  const { readsAnyone, self } = toCaller({ email: 'ana@example.com', ...claims }, optionsOf(env));
  expect(readsAnyone ? 'anyone' : (self.value ?? 'no one')).toBe(reads);
});

test('a refusal does not tell the caller the rules', () => {
  const { self } = toCaller({}, optionsOf({ AUTH_READ_ALL: 'groups=desk' }));
  expect(self).toMatchObject({ code: 'FORBIDDEN', message: expect.not.stringContaining('desk') });
});

// Few names and values, so that random claims often come close to a random rule.
const NAMES = [
  'a',
  'b',
  'a.b',
  'scope',
  'sub',
  'email',
  'email_verified',
  'constructor',
  '__proto__',
  'toString',
];
const name = fc.constantFrom(...NAMES);
const word = fc.constantFrom(...NAMES, 'desk', 'Desk', 'desks', 'help desk', '1', 'true', 'null', 'length');
const { value: json } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(word, fc.constantFrom(1, 11, true, false, null, '')),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(word, tie('value'), { maxKeys: 3 }),
  ),
}));

/** Every [dotted path, whole value] of the claims, found from the token's side and with no regard to a rule. */
function pairsIn(node, path) {
  if (node === null) return [];
  if (Array.isArray(node))
    return node.filter((item) => typeof item !== 'object').map((item) => [path, `${item}`]);
  if (typeof node !== 'object')
    return (path === 'scope' ? `${node}`.split(' ') : [`${node}`]).map((text) => [path, text]);
  return Object.entries(node).flatMap(([key, child]) => [
    [path, key],
    ...pairsIn(child, path ? `${path}.${key}` : key),
  ]);
}

test('no claims make it throw, and none match unless the value is there whole', () => {
  let matched = 0;
  const path = fc.array(name, { minLength: 1, maxLength: 2 }).map((steps) => steps.join('.'));
  fc.assert(
    fc.property(fc.dictionary(name, json), path, word, (generated, claim, value) => {
      const claims = JSON.parse(JSON.stringify(generated));
      if (!toCaller(claims, optionsOf({ AUTH_READ_ALL: `${claim}=${value}` })).readsAnyone) return;
      matched += 1;
      expect(pairsIn(claims, '')).toContainEqual([claim, value]);
    }),
    { seed: 10, numRuns: 5000 },
  );
  expect(matched).toBeGreaterThan(20);
});
