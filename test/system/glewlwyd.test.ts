import { expect, test } from 'vitest';
import { openPage } from '../support/browser.js';
import { startGlewlwyd } from '../support/glewlwyd.js';
import { freePort } from '../support/http.js';
import { startTestSandbox } from '../support/rsa.js';
import { serve } from '../support/service.js';

test('a person signs in to both pages with Glewlwyd, and reads someone else', async () => {
  const port = await freePort();
  const [graphiql, desk] = ['graphql', 'desk'].map((path) => `http://127.0.0.1:${port}/${path}`);
  const { issuer, person } = await startGlewlwyd([graphiql, desk]);
  const { logs } = await serve({
    PORT: `${port}`,
    RSA_KEY: (await startTestSandbox()).keyFile,
    AUTH: 'jwt',
    AUTH_ISSUER: issuer,
    AUTH_AUDIENCE_CLAIM: 'client_id',
    AUTH_AUDIENCE: 'pages',
    AUTH_READ_ALL: 'scope=help-desk',
    SIGN_IN_CLIENT_ID: 'pages',
    SIGN_IN_PARAMS: 'scope=openid+help-desk',
  });
  const page = await openPage({ locale: 'en' });
  const press = (name) => page.getByRole('button', { name }).first().click();

  await page.goto(desk);
  await press('Sign in');
  await page.locator('#username').fill(person.username);
  await page.locator('#password').fill(person.password);
  await page.keyboard.press('Enter');
  await page.getByRole('checkbox', { name: 'Help desk' }).check();
  await press('Grant access');
  await press('Continue');
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
  await page.getByRole('searchbox').fill('token-only@example.com');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => page.getByRole('table', { name: 'Hardware tokens' }).innerText())
    .toContain('SID700');

  // Glewlwyd remembers the person and the grant.
  await page.goto(graphiql);
  await press('Sign in');
  await press('Continue');
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
  await page.locator('.graphiql-query-editor .view-lines').waitFor();
  await press(/Execute query/);
  await expect.poll(() => page.locator('.result-window').innerText()).toMatch(/Pixel\s8/);

  const reads = logs.filter(({ read }) => read?.length).map(({ person, read }) => [person, ...read]);
  expect(reads).toEqual([
    [person.email, 'token-only@example.com'],
    [person.email, 'john.doe@example.com'],
  ]);
});
