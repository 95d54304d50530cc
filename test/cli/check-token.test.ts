import { expect, test } from 'vitest';
import { CLI, runCommand, startNode } from '../support/command.js';
import { newSigningKey, startIssuer } from '../support/issuer.js';

const RULES = { AUTH_READ_ALL: 'roles=Reader; groups = Help Desk', AUTH_READ_SELF: 'groups=Staff' };

function check(input, env) {
  const { child, exited } = startNode([CLI, 'check', '--token'], { env });
  child.stdin.end(input);
  return exited;
}

test.each([
  [
    'a member',
    RULES,
    { groups: ['Help Desk'] },
    0,
    /Reads anyone, by the rule of AUTH_READ_ALL: groups = Help Desk$/m,
  ],
  [
    'events with no rule',
    RULES,
    { roles: 'Reader' },
    0,
    /Events +May not read sign-in events, since AUTH_READ_EVENTS is not set/,
  ],
  [
    'events by their rule',
    { ...RULES, AUTH_READ_EVENTS: 'roles=Reader' },
    { roles: 'Reader' },
    0,
    /Events +Reads sign-in events, by the rule of AUTH_READ_EVENTS: roles=Reader/,
  ],
  [
    'an employee',
    RULES,
    { groups: ['Staff', 'help desk'], email: 'ana@example.com' },
    0,
    /only its own user, the email "ana@example.com".*groups=Staff.*no roles.*groups: "Staff", "help desk"/s,
  ],
  [
    'a scope',
    {},
    {},
    0,
    /warn.*alone guards.*Reads anyone, by the scope of AUTH_SCOPE: authenticators:read/s,
  ],
  ['another scope', {}, { scope: 'openid email' }, 1, /Reads no one.*Its scope: "openid", "email"/s],
  [
    'hidden characters',
    RULES,
    { groups: ['Help\u00a0Desk', '\u001b[2J'] },
    1,
    /"Help\\u\{a0\}Desk", "\\u001b\[2J"/,
  ],
  [
    'too many groups',
    RULES,
    { _claim_names: { groups: 'src1' } },
    1,
    /_claim_names in place of groups.*Entra/,
  ],
  ['no directory rule', RULES, { roles: 'Reader' }, 0, /Directory +May not .*AUTH_READ_DIRECTORY is not set/],
  [
    'a rule for the directory',
    { ...RULES, AUTH_READ_DIRECTORY: 'groups=Help Desk' },
    { groups: ['Help Desk'] },
    0,
    /Searches and reads accounts, by the rule of AUTH_READ_DIRECTORY: groups=Help Desk$/m,
  ],
  [
    'that rule alone',
    { ...RULES, AUTH_READ_DIRECTORY: 'groups=Staff' },
    { groups: ['Staff'], email: 'ana@example.com' },
    0,
    /matches groups=Staff of AUTH_READ_DIRECTORY, but has to read anyone too/,
  ],
  ['no address', RULES, { groups: 'Staff' }, 1, /Reads no one.*no usable "email" claim.*AUTH_SELF_CLAIM/s],
  [
    'an unverified address',
    { AUTH_READ_ALL: 'email=ana@example.com' },
    { email: 'ana@example.com', email_verified: false },
    1,
    /not verified, so it matches no rule/,
  ],
  ['a quoted value', { AUTH_READ_ALL: 'groups="Desk"' }, { groups: 'Desk' }, 1, /warn.*has a quote/],
  [
    'another issuer',
    RULES,
    { iss: 'https://example.com' },
    1,
    /wrong "iss".*Its iss is "https:\/\/example.com"/s,
  ],
  [
    'another audience',
    RULES,
    { aud: ['app'] },
    1,
    /wrong "aud".*Its aud is \["app"\]\. AUTH_AUDIENCE is "https/s,
  ],
  ['no client', { AUTH_AUDIENCE_CLAIM: 'client_id' }, {}, 1, /Its client_id is missing/],
  ['an old token', RULES, { exp: 1_000_000_000 }, 1, /has expired.*Its exp is 2001-09-09T/s],
])('it explains %s, and does not print the token', async (_, env, claims, status, finding) => {
  const issuer = await startIssuer();
  const token = await issuer.sign(claims);
  const result = await check(token, { ...issuer.settings, ...env });
  expect(result).toEqual({ status, output: expect.stringMatching(finding) });
  for (const part of token.split('.')) expect(result.output).not.toContain(part);
});

test.each([
  ['with Bearer and CRLF', (token) => `Bearer ${token}\r\n`],
  ['as PowerShell saves it', (token) => Buffer.from(`\uFEFF${token}\r\n`, 'utf16le')],
  ['as jq prints it', (token) => `"${token}"\n`],
])('it reads a token %s', async (_, write) => {
  const issuer = await startIssuer();
  const { status, output } = await check(write(await issuer.sign({ roles: 'Reader' })), {
    ...issuer.settings,
    ...RULES,
  });
  expect([status, output]).toEqual([0, expect.not.stringContaining('warn')]);
});

test.each([
  ['nothing', () => '', /must hold one token/],
  ['an opaque token', () => 'opaque-secret', /not a signed JWT/],
  ['a forged token', (issuer) => issuer.sign({}, newSigningKey()), /not a JWT signed by the issuer/],
  [
    'a token too long for a header',
    (issuer) => issuer.sign({ groups: 'x'.repeat(50_000) }),
    /over the 64 kB/,
  ],
  [
    'a token whose issuer is down',
    (issuer) => Object.assign(issuer, { fault: (res) => res.writeHead(503).end() }).sign(),
    /FAIL {2}Issuer.*503.*Its iss is/s,
  ],
])('it refuses %s', async (_, input, finding) => {
  const issuer = await startIssuer();
  const { status, output } = await check(await input(issuer), issuer.settings);
  expect([status, output]).toEqual([1, expect.stringMatching(finding)]);
  expect(output).not.toMatch(/secret|eyJ|Reads anyone/);
});

test('a token given as an argument is refused, and not printed', async () => {
  expect(await runCommand(['check', '--token', 'secret'])).toEqual({
    status: 1,
    output: 'check --token takes nothing more. It reads the token from standard input.\n',
  });
});
