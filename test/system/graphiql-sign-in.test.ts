import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { createProvider, settingsFor } from '../../examples/help-desk/provider.js';
import { fillStorage, signInAs, signOut, storedIn } from '../support/browser.js';
import { openGraphiql, startNarrowProxy } from '../support/graphiql.js';
import { codes, listenForTest } from '../support/http.js';
import { serveScripted } from '../support/service.js';

const about = (name) => `{ userByEmail(email: "${name}@example.com") { authenticators { name } } }`;
const EXAMPLES = ['ByEmail', 'Me', 'Search'];
const ONE_PHONE = { data: { userByEmail: { authenticators: [{ name: 'Phone' }] } } };

/** oidc-provider, and the service behind a proxy's prefix. A test may put a `front` before the provider. */
async function start({ env = {}, tokenSeconds = undefined, front = () => false } = {}) {
  const server = createServer();
  const issuer = `http://127.0.0.1:${await listenForTest(server)}`;
  const service = await serveScripted(undefined, { ...settingsFor(issuer), ...env });
  const { url } = await startNarrowProxy(service.url);
  const provider = createProvider({ issuer, redirectUris: [url], tokenSeconds });
  server.on('request', (req, res) => front(req, res, issuer) || provider(req, res));
  return { issuer, url, provider, calls: service.calls };
}

async function open(options, prepare) {
  const started = await start(options);
  const graphiql = await openGraphiql(started.url, prepare);
  const account = graphiql.page.getByRole('region', { name: 'Account' });
  return {
    ...started,
    ...graphiql,
    account: async () => (await account.innerText()).replace(/\s+/g, ' '),
    press: (name) => graphiql.page.getByRole('button', { name }).click(),
    sentTo: (path) => graphiql.requests.filter((sent) => new URL(sent.url()).pathname === path),
    async ask(query) {
      await graphiql.write(query);
      return graphiql.run();
    },
  };
}

/** Changes what oidc-provider's token endpoint answers, into the shape of another provider's. */
const changeTokens = (change) => (page) =>
  page.route('**/token', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, json: change(await response.json()) });
  });

test('a help desk member reads anyone, with the query that was being written', async () => {
  const { page, ask, write, run, tabs, account, origins, url, issuer, sentTo } = await open();
  expect(codes(await ask(about('ana')))).toEqual(['UNAUTHENTICATED']);
  expect(origins()).toEqual([new URL(url).origin]);

  await write('{ "email": "ben@example.com" }', page.locator('.graphiql-editor-tool'));
  await write('query Draft($email: String!) { userByEmail(email: $email) { authenticators { name } } }');
  await signInAs(page, 'help.desk');
  expect(await account()).toBe('Signed in as help.desk@example.com Sign out');
  expect(await run()).toEqual(ONE_PHONE);
  expect(await tabs()).toEqual(['Draft', 'Me', 'Search']);
  expect(origins()).toEqual([new URL(url).origin, issuer]);
  expect(Object.fromEntries(new URL(sentTo('/auth')[0].url()).searchParams)).toEqual({
    response_type: 'code',
    client_id: 'help-desk',
    redirect_uri: url,
    scope: 'openid profile email',
    state: expect.stringMatching(/^.{43}$/),
    nonce: expect.stringMatching(/^.{43}$/),
    code_challenge: expect.stringMatching(/^.{43}$/),
    code_challenge_method: 'S256',
  });
});

test('an employee reads only themselves', async () => {
  const { page, ask, calls, account } = await open();
  await signInAs(page, 'john.doe');
  expect(codes(await ask(about('ana')))).toEqual(['FORBIDDEN']);
  expect(calls).toEqual([]);
  expect(await ask(about('john.doe'))).toEqual(ONE_PHONE);
  expect(await account()).toBe('Signed in as john.doe@example.com Sign out');
});

test("the token is in memory only, and the code is in neither the address nor the tab's history", async () => {
  const { page, ask, requests, url, press, account, sentTo } = await open();
  await signInAs(page, 'help.desk');
  await ask(`query Stored ${about('ana')}`);
  const signature = requests.at(-1).headers().authorization.split('.')[2];
  const code = new URLSearchParams(sentTo('/token')[0].postData()).get('code');
  await press('Headers');
  await page.waitForFunction(() => JSON.stringify(localStorage).includes('Stored'));

  const devtools = await page.context().newCDPSession(page);
  const { entries } = await devtools.send('Page.getNavigationHistory');
  const kept = JSON.stringify([
    await page.context().storageState({ indexedDB: true }),
    await page.content(),
    entries.map((entry) => entry.url),
    await Promise.all(requests.map((sent) => sent.headerValue('referer'))),
  ]);
  for (const secret of [signature, code]) expect(kept).not.toContain(secret);
  expect([page.url(), await page.evaluate(() => sessionStorage.length)]).toEqual([url, 0]);

  await page.reload();
  expect(await account()).toBe('Taking over this desk? Sign out first. Sign in Sign out');
});

test('signing out takes away the queries, the answers and a pasted token, and lets someone else sign in', async () => {
  const { page, ask, write, run, shown, tabs, press, account, requests } = await open();
  await signInAs(page, 'help.desk');
  await press('Headers');
  await write('{ "Authorization": "Bearer pasted" }', page.locator('.graphiql-editor-tool'));
  await ask(`query Caller ${about('caller')}`);
  await expect.poll(shown).toContain('Phone');
  await expect.poll(() => storedIn(page)).toContain('caller@');
  await page.evaluate(() =>
    localStorage.setItem('graphiql:queries', 'caller@example.com, from version 0.1.0'),
  );
  await signOut(page);
  await expect.poll(tabs).toEqual(EXAMPLES);
  expect(codes(await run())).toEqual(['UNAUTHENTICATED']);
  expect(requests.at(-1).headers().authorization).toBeUndefined();
  expect((await page.content()) + (await storedIn(page))).not.toMatch(/caller@|pasted|Phone/);

  await signInAs(page, 'john.doe');
  expect(await account()).toContain('john.doe@example.com');
  expect(codes(await ask(about('ana')))).toEqual(['FORBIDDEN']);
});

test("after a sign-out, Back does not bring a link's query back", async () => {
  const { page, url, tabs } = await open();
  await page.goto(`${url}?query=${encodeURIComponent(`query Linked ${about('caller')}`)}`);
  await expect.poll(tabs).toContain('Linked');
  await signInAs(page, 'help.desk');
  await signOut(page);
  const { entries } = await (await page.context().newCDPSession(page)).send('Page.getNavigationHistory');
  expect(entries.map((entry) => entry.url).join()).not.toContain('caller');
  await expect.poll(tabs).toEqual(EXAMPLES);
});

test('with local storage full, signing in uses a second window, and the query stays', async () => {
  const { page, write, run, press, account } = await open();
  await fillStorage(page, 'localStorage');
  await write(`${about('ana')} # ${'Longer than the example that it replaces. '.repeat(30)}`);
  const [window] = await Promise.all([page.waitForEvent('popup'), press('Sign in')]);
  await window.getByRole('button', { name: 'help.desk@example.com' }).click();
  await expect.poll(account).toContain('Signed in as help.desk');
  expect(await run()).toEqual(ONE_PHONE);
});

test('signing out in one tab clears the other, and a tab that is opened later asks for a new login', async () => {
  const { page, url, ask, shown, account } = await open();
  await signInAs(page, 'help.desk');
  await ask(about('ana'));
  await expect.poll(shown).toContain('Phone');
  const second = await page.context().newPage();
  await second.goto(url);
  await second.getByRole('button', { name: 'Sign in' }).click();
  await second.getByText(/^Signed in/).waitFor();
  await signOut(second);
  await second.close();
  await expect.poll(account).toBe('Sign in');
  await expect.poll(shown).not.toContain('Phone');

  const third = await page.context().newPage();
  await third.goto(url);
  await signInAs(third, 'john.doe');
});

test('an answer with a wrong state is rejected, and its code is never used', async () => {
  function front(req) {
    req.url = req.url.replace(/state=[^&]+/, 'state=other');
  }
  const { page, press, account, url, sentTo, ask } = await open({ front });
  await press('Sign in');
  await press('help.desk@example.com');
  await expect.poll(account).toMatch(/^Sign-in failed\..*wrong "state".* Sign in$/);
  expect([page.url(), sentTo('/token')]).toEqual([url, []]);
  expect(codes(await ask(about('ana')))).toEqual(['UNAUTHENTICATED']);

  await page.goto(`${url}?error=made-up&state=other`);
  await expect.poll(account).toMatch(/^Sign-in failed\..*wrong "state"/);
});

test('a cancelled sign-in is told in plain words, and the next try works', async () => {
  const { page, press, account } = await open();
  await press('Sign in');
  await press('Cancel');
  await expect
    .poll(account)
    .toBe('The sign-in was cancelled, or the identity provider did not allow it. Sign in');
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run('.account', { preload: false }));
    expect(violations, colorScheme).toEqual([]);
  }
  await signInAs(page, 'help.desk');
});

test.each([
  [
    { status: 500, body: '<h1>Oops' },
    'Sign-in failed. The identity provider is not working. Try again in a moment.',
  ],
  [
    { status: 200, body: '<h1>Oops' },
    "Sign-in failed. The identity provider's answer could not be used. Try again, or tell your administrator.",
  ],
  [
    { status: 400, json: { error: 'invalid_client', error_description: 'It needs a secret' } },
    'The identity provider refused the sign-in. Give your administrator its reason: “invalid_client: It needs a secret”.',
  ],
])('%j from the token endpoint is told in plain words, and signs no one in', async (answer, words) => {
  const { page, press, account, ask } = await open();
  await page.route('**/token', (route) => route.fulfill(answer));
  await press('Sign in');
  await press('help.desk@example.com');
  await expect.poll(account).toBe(`${words} Sign in`);
  expect(codes(await ask(about('ana')))).toEqual(['UNAUTHENTICATED']);
});

test('an expired token is no longer sent, and leads back to sign-in with the query kept', async () => {
  const { page, ask, run, shown, press, account, requests } = await open({}, (page) => page.clock.install());
  await signInAs(page, 'help.desk');
  expect(await ask(about('ana'))).toEqual(ONE_PHONE);
  await page.clock.fastForward('01:00:00');
  await expect.poll(account).toBe('Your sign-in has expired. Sign in again. Sign in Sign out');
  await expect.poll(shown).not.toContain('Phone');
  await run();
  expect(requests.at(-1).headers().authorization).toBeUndefined();

  await page.clock.setSystemTime(Date.now());
  await press('Sign in');
  await expect.poll(account).toContain('Signed in as help.desk');
  expect(await run()).toEqual(ONE_PHONE);
});

test('a token that the service finds expired first leads back to sign-in too', async () => {
  const overstated = changeTokens((tokens) => ({ ...tokens, expires_in: 10 ** 9 }));
  const { page, ask, account } = await open({ tokenSeconds: 1 }, overstated);
  await signInAs(page, 'help.desk');
  // Its one second, and the five that the service allows for clocks.
  await sleep(6100);
  expect(codes(await ask(about('ana')))).toEqual(['UNAUTHENTICATED']);
  await expect
    .poll(account)
    .toMatch(/^The service refused your sign-in\. The token has expired.* Sign in Sign out$/);
});

test('the extra parameters are sent, no ID token is needed, and the token goes in AUTH_HEADER', async () => {
  const env = { SIGN_IN_PARAMS: 'scope=api&audience=a%26b', AUTH_HEADER: 'X-Token' };
  const { page, ask, account, requests, sentTo } = await open({ env });
  await signInAs(page, 'help.desk');
  const { searchParams } = new URL(sentTo('/auth')[0].url());
  expect([searchParams.getAll('scope'), searchParams.get('audience')]).toEqual([['api'], 'a&b']);
  expect(await (await sentTo('/token').at(-1).response()).json()).not.toHaveProperty('id_token');
  expect(await account()).toContain('Signed in as help.desk@example.com');
  expect(await ask(about('ana'))).toEqual(ONE_PHONE);
  expect(requests.at(-1).headers().authorization).toBeUndefined();
});

test('an opaque token with no lifetime is sent as it is, and its refusal is explained', async () => {
  const opaque = changeTokens(() => ({ access_token: 'opaque', token_type: 'bearer' }));
  const { page, ask, account, requests } = await open({}, opaque);
  await signInAs(page, 'help.desk');
  expect(await account()).toBe('Signed in Sign out');
  await ask(about('ana'));
  expect(requests.at(-1).headers().authorization).toBe('Bearer opaque');
  await expect.poll(account).toMatch(/^The service refused your sign-in\. The token is not a JWT/);
});

test('a provider that was down when the page opened is used once it is back', async () => {
  let down = true;
  const front = (_, res) => down && res.writeHead(503).end();
  const { page, write, run, press, account } = await open({ front });
  expect(await account()).toMatch(/^The identity provider could not be reached/);
  await write(about('ana'));
  await Promise.all([page.waitForEvent('load'), press('Sign in')]);
  expect(await account()).toMatch(/^The identity provider could not be reached/);

  down = false;
  await signInAs(page, 'help.desk');
  expect(await run()).toEqual(ONE_PHONE);
});

test('the token endpoint may be on another origin than the issuer', async () => {
  const elsewhere = createServer();
  const token_endpoint = `http://127.0.0.1:${await listenForTest(elsewhere)}/token`;
  const front = (req, res, issuer) =>
    req.url.startsWith('/.well-known') &&
    res.end(
      JSON.stringify({
        issuer,
        token_endpoint,
        authorization_endpoint: `${issuer}/auth`,
        jwks_uri: `${issuer}/jwks`,
      }),
    );
  const { page, ask, provider, sentTo } = await open({ front });
  elsewhere.on('request', provider);
  await signInAs(page, 'help.desk');
  expect(sentTo('/token').at(-1).url()).toBe(token_endpoint);
  expect(await ask(about('ana'))).toEqual(ONE_PHONE);
});
