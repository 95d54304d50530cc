import { expect, test } from 'vitest';
import { blockSiteData, fillStorage, signInAs, signOut, storedIn } from '../support/browser.js';
import { openDesk, openSandboxDesk } from '../support/desk.js';
import { serveScripted } from '../support/service.js';

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function openAnotherTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

/** Presses "Sign in", and gives the `prompt` that the provider is sent. */
async function promptOfSignIn(page) {
  const [request] = await Promise.all([page.waitForRequest('**/auth?*'), press(page, 'Sign in')]);
  return new URL(request.url()).searchParams.get('prompt');
}

test('after a sign-out and a closed tab, the next person is asked for a new login, and the one after that is not', async () => {
  const { page } = await openSandboxDesk();
  await signOut(page);
  expect(await storedIn(page)).not.toContain('help.desk');
  const next = await openAnotherTab(page);
  await page.close();
  await signInAs(next, 'second.desk');

  const later = await openAnotherTab(next);
  await press(later, 'Sign in');
  await later.getByText('Signed in as second.desk').waitFor();
});

test.each([
  ['allowed', () => {}],
  ['blocked', blockSiteData],
])('with site data %s, a sign-out in one tab clears the other', async (siteData, prepare) => {
  const desk = await openSandboxDesk({}, { as: null, prepare });
  await desk.choose('john.doe');
  await desk.signInInWindow('help.desk');
  await desk.button('Start').click();
  await desk.shows('Done');
  await desk.search('locked');
  await desk.shows('Locked Example');

  const other = await openAnotherTab(desk.page);
  const window = siteData === 'blocked' && other.waitForEvent('popup');
  await press(other, 'Sign in');
  // With nothing stored, a sign-out cannot be ruled out, so each sign-in is a new login.
  if (window) await press(await window, 'help.desk@example.com');
  await other.getByText(/^Signed in/).waitFor();
  await Promise.all([desk.page.waitForEvent('load'), signOut(other)]);
  expect(await desk.page.content()).not.toMatch(/john\.doe|Locked Example|people.csv/);
  await desk.search('locked');
  await desk.shows('Sign in to continue');
});

test('a sign-out clears a tab that was reloaded, one that never signed in, and GraphiQL', async () => {
  const { page, button } = await openSandboxDesk({ GRAPHIQL: 'true' }, { as: null });
  const neverSignedIn = await openAnotherTab(page);
  await signInAs(page, 'help.desk');
  await neverSignedIn.getByRole('button', { name: 'Sign out' }).waitFor();
  const reloaded = await openAnotherTab(page);
  await press(reloaded, 'Sign in');
  await reloaded.getByText(/^Signed in/).waitFor();
  await reloaded.reload();
  for (const tab of [neverSignedIn, reloaded]) {
    await tab.getByRole('tab', { name: 'Report' }).click();
    await tab.getByLabel('Or paste a list').fill('caller@example.com');
  }
  const graphiql = await page.context().newPage();
  await graphiql.goto(new URL('graphql?query=query Caller { a(b: "caller@example.com") }', page.url()).href);
  await expect.poll(() => storedIn(graphiql)).toContain('caller@');
  await page.evaluate(() =>
    Object.assign(localStorage, { 'other-app': 'kept', '/securid/b/graphql a': 'kept' }),
  );

  const tabs = [page, neverSignedIn, reloaded, graphiql];
  await Promise.all([...tabs.map((tab) => tab.waitForEvent('load')), button('Sign out').click()]);
  await graphiql.getByRole('tab', { name: 'ByEmail' }).waitFor();
  for (const tab of tabs) {
    expect(await tab.getByRole('region', { name: 'Account' }).innerText()).toBe('Sign in');
    expect((await tab.content()) + (await storedIn(tab))).not.toContain('caller@');
  }
  expect((await storedIn(page)).match(/"kept"/g)).toHaveLength(2);
});

test('after a reload "Sign out" is there, and the sign-in after it is a new login', async () => {
  const { page, button, expectAccessible } = await openSandboxDesk();
  await page.reload();
  await button('Sign out').waitFor();
  await expectAccessible('reloaded');
  await signOut(page);
  expect(await page.getByRole('region', { name: 'Account' }).innerText()).toBe('Sign in');
  await signInAs(page, 'second.desk');
});

test('a report that was not downloaded does not hold up a sign-out, nor does a service that is slow', async () => {
  const { page, choose, button, shows } = await openSandboxDesk();
  await choose('john.doe');
  await button('Start').click();
  await shows('Done');
  const dialogs = [];
  page.on('dialog', (dialog) => dialogs.push(dialog.type()) && dialog.dismiss());
  const loaded = page.waitForEvent('load');
  const shownAtOnce = await button('Sign out').evaluate((element) => {
    element.click();
    return document.body.textContent;
  });
  await loaded;
  expect([shownAtOnce, dialogs]).toEqual(['Loading…', []]);
});

test('a double click on "Sign out" starts no sign-in, even when its second half lands on the next page', async () => {
  const { page, button, requests } = await openSandboxDesk();
  await signOut(page);
  await button('Sign in').hover();
  requests.length = 0;
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect(await storedIn(page)).not.toContain('started');
  expect(requests).toEqual([]);
});

test('with local storage full, "Sign out" is offered after a reload, and the next sign-in is a new login', async () => {
  const { page } = await openSandboxDesk({}, { as: null });
  await fillStorage(page, 'localStorage');
  await signInAs(page, 'help.desk');
  await page.reload();
  await signOut(page);
  await page.evaluate(() => localStorage.clear());
  expect(await promptOfSignIn(await openAnotherTab(page))).toBe('login');
});

test('with session storage full, signing in uses a second window', async () => {
  const { page, signInInWindow, search, shows } = await openSandboxDesk({}, { as: null });
  await fillStorage(page, 'sessionStorage');
  await signInInWindow('help.desk');
  await search('john.doe');
  await shows('2 authenticators');
});

test('a sign-out that version 0.3.0 noted still leads to a new login', async () => {
  const { page } = await openSandboxDesk();
  await page.context().clearCookies({ name: /^sign-in/ });
  await page.evaluate(() => localStorage.setItem('sign-in:signed-out /securid/', 'true'));
  await page.reload();
  expect(await promptOfSignIn(page)).toBe('login');
});

test('a tab that was at the provider during a sign-out comes back empty, and not signed in', async () => {
  const { page, box, button } = await openSandboxDesk({}, { as: null });
  const other = await openAnotherTab(page);
  await box.fill('caller@example.com');
  await button('Sign in').click();
  await button('help.desk@example.com').waitFor();
  await signInAs(other, 'help.desk');
  await signOut(other);

  await button('help.desk@example.com').click();
  await page.getByRole('alert').getByText('someone has signed out since').waitFor();
  expect(await box.inputValue()).toBe('');
  expect(await storedIn(page)).not.toContain('caller@');
});

test('a typed name is hidden when the sign-in ends, and comes back only for the same person', async () => {
  const { page, box, button, requests } = await openSandboxDesk(
    {},
    { prepare: (page) => page.clock.install() },
  );
  async function expire() {
    await page.clock.fastForward('01:00:00');
    await page.clock.setSystemTime(Date.now());
    await expect.poll(() => box.inputValue()).toBe('');
  }
  await box.fill('caller');
  await expire();
  await button('Sign in').click();
  await page.getByText(/^Signed in/).waitFor();
  expect(await box.inputValue()).toBe('caller');

  await expire();
  await page.context().clearCookies({ name: /^_session/ });
  await signInAs(page, 'second.desk');
  expect(await box.inputValue()).toBe('');
  expect((await storedIn(page)) + requests.map((sent) => sent.url())).not.toContain('caller');
});

test('a typed name outlives a sign-in that is cancelled', async () => {
  const { page, box, button, expectAccessible } = await openSandboxDesk({}, { as: null });
  await box.fill('caller');
  await button('Sign in').click();
  await button('Cancel').click();
  await page.getByRole('alert').getByText('The sign-in was cancelled').waitFor();
  expect(await box.inputValue()).toBe('caller');
  await expectAccessible('cancelled');
});

test('a page that comes back from the back/forward cache is loaded anew', async () => {
  const { page, search, shows } = await openSandboxDesk();
  await search('locked');
  await shows('Locked Example');
  const loaded = page.waitForEvent('load');
  // Playwright turns that cache off, so this sends the event by which a browser says that it has used it.
  await page.evaluate(() => dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true })));
  await loaded;
  expect(await page.content()).not.toContain('Locked Example');
});

test('after an expiry, "Sign out" is still offered, and drops the hidden report', async () => {
  const { page, choose, button, shows, expectAccessible } = await openSandboxDesk(
    {},
    { prepare: (page) => page.clock.install() },
  );
  await choose('john.doe');
  await button('Start').click();
  await shows('Done');
  await page.clock.fastForward('01:00:00');
  await shows('The list and its report are hidden');
  await expectAccessible('expired');
  await page.clock.setSystemTime(Date.now());
  await signOut(page);
  await signInAs(page, 'help.desk');
  await page.getByRole('tab', { name: 'Report' }).click();
  await shows('File of people');
  expect(await page.content()).not.toContain('people.csv');
});

test('the second window opens during the click, as WebKit demands', async () => {
  const onlyInClick = (page) =>
    page.addInitScript(() => {
      const { open } = window;
      window.open = (...args) => (window.event?.type === 'click' ? open(...args) : null);
    });
  const { choose, signInInWindow, shows } = await openSandboxDesk({}, { as: null, prepare: onlyInClick });
  await choose('john.doe');
  await signInInWindow('help.desk');
  await shows('1 row in people.csv');
});

test.each([-40, 360, 7200, -7200])('a computer whose clock is %i s off signs in', async (seconds) => {
  const prepare = (page) => page.clock.install({ time: Date.now() + seconds * 1000 });
  const { search, shows } = await openSandboxDesk({}, { prepare });
  await search('john.doe');
  await shows('2 authenticators');
});

const OWN_403 = { errors: [{ message: 'No.', extensions: { code: 'FORBIDDEN', requestId: 'a' } }] };

test.each([
  [{ status: 302, headers: { location: 'http://127.0.0.1:1/login' } }, true],
  [{ status: 401 }, true],
  [{ status: 403, body: '<html>Sign in' }, true],
  [
    { status: 200, json: { errors: [{ message: 'Expired.', extensions: { code: 'UNAUTHENTICATED' } }] } },
    true,
  ],
  [{ status: 403, json: OWN_403, contentType: 'application/graphql-response+json' }, false],
  [{ status: 502 }, false],
])('behind a proxy, %j means that the sign-in has ended: %s', async (answer, hasEnded) => {
  const { origin } = await serveScripted();
  const { page, search, shows, screen, button } = await openDesk(`${origin}/desk`, { as: null });
  await search('ana');
  await shows('1 authenticator');
  await page.route('**/graphql', (route) => route.fulfill(answer));
  await button('Refresh').click();
  await expect.poll(screen).not.toMatch(/1 authenticator|Searching/);
  expect(await button('Sign in').count()).toBe(hasEnded ? 1 : 0);
});
