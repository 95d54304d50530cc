import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { storedIn } from '../support/browser.js';
import { openDesk } from '../support/desk.js';
import { openGraphiql } from '../support/graphiql.js';
import { ask, codes, postQuery } from '../support/http.js';
import { startBehindProxy } from '../support/oauth2-proxy.js';

const ANA = '{ userByEmail(email: "ana@example.com") { authenticators { name } } }';
const logInAs = (page, name) => page.getByRole('button', { name: `${name}@example.com` }).click();
const addresses = Array.from({ length: 150 }, (_, index) => `p${index}@example.com`);

async function openBehindProxy(options) {
  const started = await startBehindProxy(options);
  const desk = await openDesk(`${started.origin}/desk`, { as: null });
  await logInAs(desk.page, 'help.desk');
  await desk.box.waitFor();
  return { ...started, ...desk };
}

async function logInInWindow(page, name) {
  const [window] = await Promise.all([
    page.waitForEvent('popup'),
    page.getByRole('button', { name: 'Sign in' }).click(),
  ]);
  await Promise.all([window.waitForEvent('close'), logInAs(window, name)]);
}

test('a first sign-in leads to the page, which works on after the access token has expired', async () => {
  const { search, shows, button, service } = await openBehindProxy({ tokenSeconds: 3 });
  await search('ana');
  await shows('ana@example.com 1 authenticator');
  expect(await button('Sign in').count()).toBe(0);
  // Its three seconds, and the five that the service allows for clocks.
  await sleep(8500);
  await search('ben');
  await shows('ben@example.com 1 authenticator');
  const lines = service.logs.filter(({ msg }) => msg === 'audit');
  expect(new Set(lines.map(({ person, codes }) => `${person} ${codes}`))).toEqual(
    new Set(['help.desk@example.com ']),
  );
});

test('a session that ends during a report hides it, and "Continue" goes on for the same person only', async () => {
  const { page, choose, button, shows, screen, download, expectAccessible } = await openBehindProxy({
    env: { RSA_MAX_RPS: '60' },
  });
  await choose(addresses.join('\n'));
  await button('Start').click();
  await shows(/ [1-9]\d* registered/);
  await page.context().clearCookies();
  await shows('Sign in to continue');
  await page.getByText('Your sign-in has ended').waitFor();
  expect(await page.content()).not.toMatch(/p1@example|people.csv/);
  await expectAccessible('proxy-ended');

  await logInInWindow(page, 'help.desk');
  await button('Continue').click();
  expect(await screen()).not.toContain('not signed in');
  await shows('Done');
  expect((await download()).slice(1).map((line) => line.split(',', 2).join())).toEqual(
    addresses.map((name) => `${name},registered`),
  );

  await page.context().clearCookies();
  await button('p1@example.com').click();
  await Promise.all([page.waitForEvent('load'), logInInWindow(page, 'second.desk')]);
  await page.getByRole('tab', { name: 'Report' }).click();
  await shows('File of people');
  expect(await page.content()).not.toMatch(/p1@example|people.csv/);
});

test('a name that is typed after the session has ended is there after the sign-in', async () => {
  const { page, box, search, shows } = await openBehindProxy();
  await search('ben');
  await shows('1 authenticator');
  await page.context().clearCookies();
  await search('ana');
  await logInInWindow(page, 'help.desk');
  await expect.poll(() => box.inputValue()).toBe('ana');
});

test('GraphiQL works behind it, drops its answers when the session ends, and signs in again', async () => {
  const { origin } = await startBehindProxy();
  const { page, write, run, shown } = await openGraphiql(`${origin}/graphql?login`);
  await logInAs(page, 'help.desk');
  await write(ANA);
  expect(codes(await run())).toEqual([]);
  await expect.poll(shown).toContain('Phone');
  await page.context().clearCookies();
  await page.getByRole('button', { name: /Execute query/ }).click();
  await page.getByRole('alert').getByText('Your sign-in has ended').waitFor();
  await expect.poll(shown).not.toContain('Phone');
  await logInInWindow(page, 'help.desk');
  expect(codes(await run())).toEqual([]);
});

test("after the proxy's own sign-out, a tab hides its work when it is next seen, and another person clears it", async () => {
  const { origin, page, search, shows, screen } = await openBehindProxy();
  await search('ana');
  await shows('1 authenticator');
  const graphiql = await openGraphiql(`${origin}/graphql`, undefined, page.context());
  await graphiql.write(`query Caller ${ANA}`);
  await expect.poll(() => storedIn(page)).toContain('ana@');

  await page.request.get(`${origin}/oauth2/sign_out`, { maxRedirects: 0 });
  for (const tab of [page, graphiql.page]) {
    // In a headless browser every tab is always visible.
    await tab.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await tab.getByText('Your sign-in has ended').waitFor();
    expect(await tab.locator('body').innerText()).not.toMatch(/ana@|authenticators? \{|Phone/);
  }

  await page.context().clearCookies();
  const loads = [page, graphiql.page].map((tab) => tab.waitForEvent('load'));
  await Promise.all([...loads, logInInWindow(page, 'second.desk')]);
  await expect.poll(graphiql.tabs).toEqual(['ByEmail', 'Me', 'Search']);
  expect((await screen()) + (await storedIn(page))).not.toContain('ana@');
});

test("GraphiQL's stored queries come back for the same person, and not for another", async () => {
  const { origin } = await startBehindProxy();
  const { page, write, tabs } = await openGraphiql(`${origin}/graphql?login`);
  async function comeBackAs(name) {
    await page.context().clearCookies();
    await page.goto(`${origin}/graphql?login`);
    await logInAs(page, name);
  }
  await logInAs(page, 'help.desk');
  await write(`query Caller ${ANA}`);
  await expect.poll(tabs).toContain('Caller');
  await comeBackAs('help.desk');
  await expect.poll(tabs).toEqual(['Caller', 'Me', 'Search']);
  await comeBackAs('second.desk');
  await expect.poll(tabs).toEqual(['ByEmail', 'Me', 'Search']);
  expect(await storedIn(page)).not.toContain('ana@');
});

test("a machine's token passes through, and no token gets 401", async () => {
  const { origin, machineToken, service } = await startBehindProxy();
  const headers = { authorization: `Bearer ${await machineToken()}` };
  expect((await ask(`${origin}/graphql`, ANA, { headers })).data.userByEmail.authenticators).toEqual([
    { name: 'Phone' },
  ]);
  expect(service.logs.at(-1)).toMatchObject({ client: 'machine' });
  expect((await postQuery(`${origin}/graphql`, ANA)).status).toBe(401);
});
