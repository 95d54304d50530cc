import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { createProvider, settingsFor } from '../../examples/help-desk/provider.js';
import { signInAs, signOut, storedIn } from '../support/browser.js';
import { openDesk } from '../support/desk.js';
import { listenForTest } from '../support/http.js';
import { serveScripted } from '../support/service.js';

/** The page at `path`, signed in through oidc-provider. A test may put a `front` before the provider. */
async function open({ path = '/desk', setting = 'true', front = () => false } = {}) {
  const server = createServer();
  const issuer = `http://127.0.0.1:${await listenForTest(server)}`;
  const { origin } = await serveScripted(undefined, {
    ...settingsFor(issuer),
    SIGN_OUT_AT_PROVIDER: setting,
  });
  const url = origin + path;
  const provider = createProvider({ issuer, redirectUris: [url] });
  server.on('request', (req, res) => front(req, res, issuer) || provider(req, res));
  const desk = await openDesk(url);
  const cookie = (await desk.page.context().cookies())
    .map(({ name, value }) => `${name}=${value}`)
    .join('; ');
  const [signInUrl] = desk.requests
    .map((sent) => sent.url())
    .filter((sent) => sent.startsWith(`${issuer}/auth?`));

  return {
    ...desk,
    url,
    account: async () =>
      (await desk.page.getByRole('region', { name: 'Account' }).innerText()).replace(/\s+/g, ' '),
    /** Asks for a silent sign-in, with the cookies that the browser had while it was signed in. */
    async providerHasSession() {
      const { headers } = await fetch(`${signInUrl}&prompt=none`, {
        headers: { cookie },
        redirect: 'manual',
      });
      const answer = new URL(headers.get('location')).searchParams;
      expect(answer.has('code') || answer.get('error') === 'login_required').toBe(true);
      return answer.has('code');
    },
  };
}

test.each(['/desk', '/graphql'])(
  "on %s it ends the provider's session, and returns to a first visit",
  async (path) => {
    const { page, url, button, account, providerHasSession } = await open({ path });
    expect(await providerHasSession()).toBe(true);
    expect(await storedIn(page)).not.toContain('eyJ');
    await button('Sign out').click();
    await expect.poll(account).toBe('Sign in');
    expect([page.url(), await providerHasSession()]).toEqual([url, false]);
    const { entries } = await (await page.context().newCDPSession(page)).send('Page.getNavigationHistory');
    expect(entries.map((entry) => entry.url).join()).not.toContain('id_token_hint');
    await signInAs(page, 'second.desk');
  },
);

test('after a reload the provider asks first, and other tabs are cleared before it does', async () => {
  const { page, url, button, account, providerHasSession } = await open();
  await page.reload();
  const other = await page.context().newPage();
  await other.goto(url);
  await Promise.all([other.waitForEvent('load'), button('Sign out').click()]);
  expect(other.url()).toBe(url);
  await button('Yes, sign me out').click();
  await expect.poll(account).toBe('Sign in');
  expect(await providerHasSession()).toBe(false);
});

test("without the setting, the provider's session goes on", async () => {
  const { page, account, providerHasSession } = await open({ setting: '' });
  await signOut(page);
  expect([await account(), await providerHasSession()]).toEqual(['Sign in', true]);
});

test('with no end_session_endpoint, the page signs out, says what it could not do, and asks for a new login', async () => {
  const front = (req, res, issuer) =>
    req.url.startsWith('/.well-known') &&
    res.end(
      JSON.stringify({
        issuer,
        authorization_endpoint: `${issuer}/auth`,
        token_endpoint: `${issuer}/token`,
        jwks_uri: `${issuer}/jwks`,
      }),
    );
  const { page, account, expectAccessible } = await open({ front });
  await signOut(page);
  await expect
    .poll(account)
    .toMatch(/^You are signed out here, but could not be signed out at the identity provider/);
  await expectAccessible('still-at-provider');
  await signInAs(page, 'second.desk');
});
