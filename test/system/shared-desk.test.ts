import { expect, test } from 'vitest';
import { blockSiteData, signInAs } from '../support/browser.js';
import { openDesk, openSandboxDesk } from '../support/desk.js';
import { serveScripted } from '../support/service.js';

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function openAnotherTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

test('after a sign-out and a closed tab, the next person is asked for a new login, and the one after that is not', async () => {
  const { page } = await openSandboxDesk();
  await press(page, 'Sign out');
  expect(await page.evaluate(() => Object.entries(localStorage))).toEqual([
    ['sign-in:signed-out /securid/', 'true'],
  ]);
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
  await press(other, 'Sign out');
  await desk.button('Sign in').waitFor();
  expect(await desk.page.content()).not.toMatch(/john\.doe|Locked Example|people.csv/);
  await desk.search('locked');
  await desk.shows('Sign in to continue');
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
  await button('Sign out').click();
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
