import { createServer } from 'node:http';
import { join } from 'node:path';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openPage, signInAs } from '../support/browser.js';
import { startNode } from '../support/command.js';
import { ROOT } from '../support/files.js';
import { freePort, listenForTest } from '../support/http.js';
import { createGate, device, reply, usualReply } from '../support/rsa.js';
import { serveScripted } from '../support/service.js';

const JOHNS = ["john.doe@example.com's FIDO token", expect.any(String), expect.stringMatching(/ on /)];

/** What `npm run example:help-desk` runs. */
async function startExample(env = {}) {
  const example = startNode([join(ROOT, 'examples/help-desk/start.js')], { env: { PORT: '0', ...env } });
  const origin = await example.printed(/(?<=page is at )http:\S+(?=\/\n)/);
  return { ...example, origin, serviceUrl: /http:\S+\/graphql/.exec(example.output())?.[0] };
}

async function openDesk(origin, prepare = () => {}) {
  const page = await openPage({ locale: 'en-GB', timezoneId: 'UTC' });
  const messages = [];
  const crashes = [];
  page.on('console', (message) => messages.push(message.text()));
  page.on('pageerror', (error) => crashes.push(error.message));
  onTestFinished(() => expect(crashes).toEqual([]));
  await prepare(page);
  await page.goto(origin);
  const email = page.getByLabel('Email address');
  await email.waitFor();
  const status = () => page.getByRole('status').innerText();

  return {
    page,
    email,
    messages,
    status,
    browsers: page.getByRole('switch', { name: 'Include remembered browsers' }),
    retry: page.getByRole('button', { name: 'Try again' }),
    tokens: async () =>
      (await page.getByRole('region', { name: 'Hardware tokens' }).allInnerTexts())
        .join()
        .replace(/\s+/g, ' '),
    names: () => page.getByRole('rowheader').allInnerTexts(),
    /** Waits until the live region has this title under this person's address. */
    shows: (name, title) =>
      expect.poll(async () => (await status()).split(/\n+/, 2)).toEqual([`${name}@example.com`, title]),
    async search(name) {
      await email.fill(`${name}@example.com`);
      await email.press('Enter');
    },
  };
}

async function openDemo(env, prepare = undefined) {
  const desk = await openDesk((await startExample(env)).origin, prepare);
  await signInAs(desk.page, 'help.desk');
  return desk;
}

/** The page in front of a service of the test's own, for what the demo never does. */
async function openScripted(script, env = {}, prepare = undefined) {
  const port = await freePort();
  const { origin } = await startExample({ VITE_GRAPHQL_URL: `http://127.0.0.1:${port}/graphql` });
  const service = await serveScripted(script, { PORT: String(port), CORS_ORIGINS: origin, ...env });
  return { ...(await openDesk(origin, prepare)), calls: service.calls };
}

const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);

describe('the command', () => {
  test("moves the service when its port is taken, ignores a deployment's key, and stops all on Ctrl+C", async () => {
    const taken = await listenForTest(createServer());
    const example = await startExample({ PORT: String(taken), FEDERATION_KEY: 'email' });
    expect(example.output()).toContain(`Port ${taken} is taken`);
    const desk = await openDesk(example.origin);
    await signInAs(desk.page, 'help.desk');
    await desk.search('john.doe');
    await desk.shows('john.doe', '3 authenticators');

    example.child.kill('SIGINT');
    expect((await example.exited).status).toBe(0);
    await expect(fetch(example.origin)).rejects.toThrow();
    await expect(fetch(example.serviceUrl)).rejects.toThrow();
  });

  test("fails with the service's own message when that cannot start", async () => {
    const env = { PORT: '0', LOG_LEVEL: 'loud' };
    const { status, output } = await startNode([join(ROOT, 'examples/help-desk/start.js')], { env }).exited;
    expect(status).toBe(1);
    expect(output).toContain('LOG_LEVEL');
    expect(output).not.toContain('page is at');
  });

  test('does not serve the rest of the checkout', async () => {
    const { origin } = await startExample();
    expect((await fetch(`${origin}/@fs${join(ROOT, 'LICENSE')}`)).status).toBe(403);
  });
});

describe('against the demo', () => {
  test('searches and switches browsers off and on by keyboard alone', async () => {
    const { page, email, browsers, shows, names } = await openDemo();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    expect(await hasFocus(email)).toBe(true);
    await page.keyboard.type(' john.doe@example.com ');
    await page.keyboard.press('Enter');
    await shows('john.doe', '3 authenticators');
    expect(await names()).toEqual(JOHNS);
    if (process.env.SCREENSHOTS)
      await page.locator('main').screenshot({ path: join(process.env.SCREENSHOTS, 'help-desk.png') });

    await page.keyboard.press('Tab');
    expect(await hasFocus(page.getByRole('button', { name: 'Search' }))).toBe(true);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Space');
    await shows('john.doe', '2 authenticators');
    expect(await browsers.isChecked()).toBe(false);
    expect(await names()).toEqual(JOHNS.slice(0, 2));
    await page.keyboard.press('Space');
    await shows('john.doe', '3 authenticators');
  });

  test('shows a device named in markup as text', async () => {
    const { page, shows, names } = await openDemo();
    await page.getByRole('button', { name: 'markup' }).click();
    await shows('markup', '1 authenticator');
    expect(await names()).toEqual(['<img src=x onerror=alert(1)>']);
    expect(await page.locator('img').count()).toBe(0);
  });

  test('says that none are registered, and claims less while browsers are left out', async () => {
    const { search, shows, browsers } = await openDemo();
    await search('no-devices');
    await shows('no-devices', 'No authenticators registered');
    await browsers.uncheck();
    await shows('no-devices', 'No phones or FIDO tokens registered');
  });

  test('shows hardware tokens apart, also for someone who has nothing else', async () => {
    const { page, search, shows, tokens } = await openDemo();
    await search('token-only');
    await shows('token-only', 'No authenticators registered');
    expect(await page.getByRole('region', { name: 'Result' }).innerText()).toContain(
      'leaves out hardware tokens',
    );
    expect(await tokens()).toMatch(/^1 hardware token .* \d{12} SID700 Enabled \d+ \w+ 20\d\d/);
    await search('no-devices');
    await shows('no-devices', 'No authenticators registered');
    expect(await tokens()).toBe('No hardware tokens assigned');
    await search('nobody');
    await shows('nobody', 'User not found');
    expect(await tokens()).toBe('');
  });

  test('gives each failure its own words and its request id, and takes the last list away', async () => {
    const { page, search, shows, names, retry } = await openDemo({ RSA_TIMEOUT_MS: '3000' });
    for (const [name, title, code, retryable] of [
      ['nobody', 'User not found', 'NOT_FOUND', false],
      ['not-found', 'User not found', 'NOT_FOUND', false],
      ['bad-request', 'That address was not accepted', 'BAD_USER_INPUT', false],
      ['unavailable', 'RSA is down', 'UPSTREAM_UNAVAILABLE', true],
      ['server-error', 'RSA is down', 'UPSTREAM_ERROR', true],
      ['timeout', 'RSA is not answering', 'UPSTREAM_TIMEOUT', true],
      ['forbidden', 'RSA refused the service', 'UPSTREAM_FORBIDDEN', false],
      ['bad-response', "RSA's answer could not be read", 'UPSTREAM_BAD_RESPONSE', false],
    ]) {
      await search('john.doe');
      await shows('john.doe', '3 authenticators');
      await search(name);
      await shows(name, title);
      expect(await names(), name).toEqual([]);
      expect(await retry.isVisible(), name).toBe(retryable);
      expect(await page.getByText('For support').first().innerText()).toMatch(
        new RegExp(`${code}, request \\S+`),
      );
    }
  });

  test('counts down the wait when rate limited, and offers another try only after it', async () => {
    const { page, search, shows, status, retry } = await openDemo({}, (page) => page.clock.install());
    await page.clock.pauseAt(Date.now() + 600_000);
    await search('rate-limited');
    await shows('rate-limited', 'Too many requests');
    const wait = Number(/Wait (\d+) seconds\./.exec(await status())?.[1]);
    expect(await retry.innerText()).toBe(`Try again in ${wait} s`);

    await page.clock.runFor((wait - 1) * 1000);
    await expect.poll(() => retry.innerText()).toBe('Try again in 1 s');
    await retry.press('Enter');
    expect(await hasFocus(retry)).toBe(true);
    expect(await retry.isDisabled()).toBe(true);

    await page.clock.runFor(1000);
    await expect.poll(() => retry.innerText()).toBe('Try again');
    expect(await retry.isEnabled()).toBe(true);
  });
});

describe('signing in', () => {
  test('no one is read before it, an employee reads only themselves, and signing out clears the page', async () => {
    const { origin } = await startExample();
    const { page, search, shows, names } = await openDesk(origin);
    await search('john.doe');
    await shows('john.doe', 'Sign in to continue');

    await signInAs(page, 'john.doe');
    await search('no-devices');
    await shows('no-devices', 'You may not see this person');
    const sent = page.waitForRequest((request) => request.method() === 'POST');
    await search('john.doe');
    await shows('john.doe', '3 authenticators');
    const signature = (await sent).headers().authorization.split('.')[2];
    expect(JSON.stringify(await page.context().storageState())).not.toContain(signature);
    expect([page.url(), await page.evaluate(() => sessionStorage.length)]).toEqual([`${origin}/`, 0]);

    await page.getByRole('button', { name: 'Sign out' }).click();
    await expect.poll(names).toEqual([]);
    await search('john.doe');
    await shows('john.doe', 'Sign in to continue');
  });

  test('a wrong state is rejected', async () => {
    const { page, search, shows } = await openDesk((await startExample()).origin);
    await page.route('**/auth?*', (route) =>
      route.continue({
        url: route
          .request()
          .url()
          .replace(/state=[^&]+/, 'state=other'),
      }),
    );
    await page.getByRole('button', { name: 'Sign in' }).click();
    await page.getByRole('button', { name: 'help.desk@example.com' }).click();
    expect(await page.getByRole('alert').innerText()).toContain('wrong "state"');
    await search('john.doe');
    await shows('john.doe', 'Sign in to continue');
  });

  test('an expired token leads back to sign-in', async () => {
    const { page, search, shows } = await openDemo({}, (page) => page.clock.install());
    await page.clock.fastForward('01:00:00');
    expect(await page.getByRole('alert').innerText()).toBe('Your sign-in has expired. Sign in again.');
    await search('john.doe');
    await shows('john.doe', 'Sign in to continue');

    await page.clock.setSystemTime(Date.now());
    await page.getByRole('button', { name: 'Sign in' }).click();
    await page.getByText('Signed in as help.desk@example.com').waitFor();
    await search('john.doe');
    await shows('john.doe', '3 authenticators');
  });
});

describe('against a scripted RSA', () => {
  test("never has one person's list under another's address, while loading or when an answer comes late", async () => {
    const gate = createGate();
    const { page, search, shows, names, calls } = await openScripted(async (call) => {
      if (call.id === 'id-slow') await gate.opened;
      return call.id && !call.isHardware
        ? reply(200, [device(call.id, { name: `${call.id.slice(3)}'s phone` })])
        : usualReply(call);
    });
    await page.getByRole('region', { name: 'Result' }).evaluate((result) => {
      window.seen = new Set();
      new MutationObserver(() => {
        const name = result.querySelector('tbody th')?.textContent;
        if (name) window.seen.add(`${result.querySelector('p').textContent}: ${name}`);
      }).observe(result, { subtree: true, childList: true, characterData: true });
    });

    await search('ana');
    await shows('ana', '1 authenticator');
    await search('slow');
    await shows('slow', 'Searching…');
    expect(await names()).toEqual([]);
    await expect.poll(() => calls.at(-1).id).toBe('id-slow');
    await search('ben');
    await shows('ben', '1 authenticator');
    gate.open();
    await search('chen');
    await shows('chen', '1 authenticator');

    expect(await page.evaluate(() => [...window.seen])).toEqual(
      ['ana', 'ben', 'chen'].map((name) => `${name}@example.com: ${name}'s phone`),
    );
  });

  test('asks RSA anew when a search is repeated, past both caches, and recovers by keyboard', async () => {
    let answer = reply(200, [device('a'), device('b')]);
    const { page, search, shows, names, retry } = await openScripted(
      (call) => (call.id && !call.isHardware ? answer : usualReply(call)),
      { CACHE_TTL_SECONDS: '3600' },
    );
    await search('ana');
    await shows('ana', '2 authenticators');
    answer = reply(200, [device('a')]);
    await search('ana');
    await shows('ana', '1 authenticator');

    answer = reply(503);
    await search('ana');
    await shows('ana', 'RSA is down');
    expect(await names()).toEqual([]);

    answer = reply(200, []);
    for (let stop = 0; stop < 3; stop++) await page.keyboard.press('Tab');
    expect(await hasFocus(retry)).toBe(true);
    await page.keyboard.press('Enter');
    await shows('ana', 'No authenticators registered');
    expect(await hasFocus(page.getByRole('region', { name: 'Result' }))).toBe(true);
  });

  test('keeps the list when one field is unreadable, and tells that from a missing value', async () => {
    const devices = [device('a', { osType: null }), device('b', { registeredDate: 'soon' })];
    const { page, search, shows } = await openScripted((call) =>
      call.id ? reply(200, devices) : usualReply(call),
    );
    await search('ana');
    await shows('ana', '2 authenticators');
    expect(
      await page.getByRole('table', { name: 'Authenticators' }).getByRole('cell').allInnerTexts(),
    ).toEqual([...['Not recorded', '2 Jan 2020'], ...['iOS', 'Could not be read']]);
  });

  test('a failure of either list never looks like none, and never hides the other', async () => {
    const sidTokens = [
      { tokenSerialNumber: '007', tokenStatus: 'Disabled', expiryDate: '2021-03-04T00:00:00.000Z' },
      { tokenSerialNumber: '008', expiryDate: 'soon' },
    ];
    const answers = {};
    const { page, search, shows, names, tokens, retry } = await openScripted(
      (call) => (call.id && answers[call.isHardware ? 'tokens' : 'authenticators']) || usualReply(call),
    );
    for (const [name, answer, cause, retryable] of [
      ['ana', reply(403), 'RSA refused the service', false],
      ['ben', reply(200, { unknown: [1] }), "RSA's answer could not be read", false],
      ['chen', reply(503), 'RSA is down', true],
    ]) {
      answers.tokens = answer;
      await search(name);
      await shows(name, '1 authenticator');
      expect(await names()).toEqual(['Phone']);
      expect(await tokens()).toContain(
        `Hardware tokens could not be fetched ${cause}. This person may still have one.`,
      );
      expect(await retry.isVisible(), name).toBe(retryable);
    }

    Object.assign(answers, { tokens: reply(200, { sidTokens }), authenticators: reply(403) });
    await retry.click();
    await shows('chen', 'RSA refused the service');
    expect(await page.getByRole('cell').allInnerTexts()).toEqual([
      ...['007', 'Not recorded', 'Disabled', '4 Mar 2021 (expired)'],
      ...['008', 'Not recorded', 'Not recorded', 'Could not be read'],
    ]);
  });

  test('drops the list when the service cannot be reached, and gets it back on another try', async () => {
    const { page, search, shows, names, retry } = await openScripted(usualReply);
    await search('ana');
    await shows('ana', '1 authenticator');
    await page.route('**/graphql', (route) => route.abort(), { times: 1 });
    await search('ana');
    await shows('ana', 'The service could not be reached');
    expect(await names()).toEqual([]);
    await retry.click();
    await shows('ana', '1 authenticator');
  });

  test("sends the app's bearer token, and explains each refusal of the caller", async () => {
    const { publicKey, privateKey } = await generateKeyPair('ES256');
    const keys = JSON.stringify({ keys: [await exportJWK(publicKey)] });
    const issuer = `http://127.0.0.1:${await listenForTest(createServer((_, res) => res.end(keys)))}`;
    const { page, search, shows } = await openScripted(
      usualReply,
      { AUTH: 'jwt', AUTH_ISSUER: issuer, AUTH_JWKS_URL: `${issuer}/keys`, AUTH_AUDIENCE: 'securid' },
      // Stands for an app that has a sign-in of its own.
      (page) =>
        page.route('**/src/access-token.ts', (route) =>
          route.fulfill({
            contentType: 'text/javascript',
            body: 'export const getAccessToken = async () => window.token;',
          }),
        ),
    );
    async function signIn(scope) {
      const token = await new SignJWT({ scope, iss: issuer, aud: 'securid' })
        .setProtectedHeader({ alg: 'ES256' })
        .setExpirationTime('10m')
        .sign(privateKey);
      await page.evaluate((token) => Object.assign(window, { token }).token, token);
    }

    await search('ana');
    await shows('ana', 'Sign in to continue');
    await signIn('profile');
    await search('ana');
    await shows('ana', 'You may not see this person');
    await signIn('authenticators:read');
    await search('ana');
    await shows('ana', '1 authenticator');
  });
});

describe('across origins', () => {
  const BLOCKED = expect.stringContaining('blocked by CORS policy');

  test('the same page is blocked on an origin that is not in CORS_ORIGINS', async () => {
    const { origin } = await startExample();
    const { search, shows, messages } = await openDesk(origin.replace('127.0.0.1', 'localhost'));
    await search('john.doe');
    await shows('john.doe', 'The service could not be reached');
    expect(messages).toContainEqual(BLOCKED);
  });

  test('by default every other origin is blocked, before any call to RSA', async () => {
    const { search, shows, messages, calls } = await openScripted(usualReply, { CORS_ORIGINS: undefined });
    await search('ana');
    await shows('ana', 'The service could not be reached');
    expect(messages).toContainEqual(BLOCKED);
    expect(calls).toEqual([]);
  });
});
