import { expect, test } from 'vitest';
import { loadEnv } from '../../src/settings/env.js';
import { readSettings } from '../../src/settings/index.js';
import { SETTING_NAMES } from '../../src/settings/names.js';
import { projectFile, tempFile } from '../support/files.js';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { serveScripted } from '../support/service.js';
import { EMAIL, PROVIDERS } from './provider-tokens.js';

const page = projectFile('docs/sign-in.md');
const recipes = [...page.matchAll(/^## (.+)\n[^#]*?```sh\n([^`]+)```/gm)].map(([, name, lines]) => [
  name,
  lines.replace(/[<>]/g, ''),
]);

/** The service on a recipe's settings, with a function that says whom a token with given claims can read. */
async function serveRecipe(lines, { base, header = 'authorization' }) {
  const issuer = await startIssuer();
  const env = loadEnv({}, tempFile(lines));
  // No test reaches a provider: the keys are local, and GraphiQL's sign-in is only read as settings.
  const callers = Object.fromEntries(Object.entries(env).filter(([name]) => name.startsWith('AUTH_')));
  const { query, rsa, logs } = await serveScripted(undefined, {
    ...callers,
    AUTH: 'jwt',
    AUTH_JWKS_URL: `${issuer.url}/keys`,
  });
  expect(SETTING_NAMES).toEqual(expect.arrayContaining(Object.keys(env)));
  expect(() => readSettings({ ...env, RSA_KEY: rsa.keyFile })).not.toThrow();

  async function reads(claims) {
    const token = await issuer.sign({ aud: undefined, sub: undefined, scope: undefined, ...base, ...claims });
    const options = { headers: { [header]: header === 'authorization' ? `Bearer ${token}` : token } };
    const [refusal] = codes(await query('{ user(id: "id-ben") { authenticators { id } } }', options));
    if (refusal !== 'FORBIDDEN') return refusal ?? 'anyone';
    return (await query('{ me { id } }', options)).data.me?.id ?? 'no one';
  }
  return { reads, logs };
}

test('docs/sign-in.md has a recipe for each provider', () => {
  expect(recipes.map(([name]) => name)).toEqual(Object.keys(PROVIDERS));
});

test.each(recipes)('the recipe for %s lets in the right tokens', async (name, lines) => {
  const provider = PROVIDERS[name];
  const { person, machine, desk, holding, misplaced, otherApp = { aud: 'page-client-id' } } = provider;
  const { reads, logs } = await serveRecipe(lines, provider);
  const employee = { ...person, ...holding('other') };
  const member = { ...person, ...holding(desk) };

  expect(await reads(member)).toBe('anyone');
  expect(await reads(employee)).toBe('id-ana');
  expect(logs.at(-1).person).toBe(person.username ?? EMAIL);
  expect(await reads(machine)).toBe('anyone');
  expect(logs.at(-1).client ?? logs.at(-1).person).toMatch(/^(machine-client-id|service-account-email)$/);

  for (const nearMiss of [
    holding(`${desk}2`),
    holding(desk.toUpperCase()),
    misplaced,
    { constructor: holding(desk), ['__proto__']: holding(desk) },
  ])
    expect(await reads({ ...employee, ...nearMiss }), JSON.stringify(nearMiss)).toMatch(/^(id-|no one)/);
  expect(await reads({ ...member, ...otherApp })).toBe('UNAUTHENTICATED');

  const unverified = await reads({ ...employee, email: 'ben@example.com', email_verified: 'false' });
  expect(unverified).toBe(name === 'Cognito' ? 'id-ana' : 'no one');
});
