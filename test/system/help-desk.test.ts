import { expect, test } from 'vitest';
import { blockSiteData, signInAs, signOut } from '../support/browser.js';
import { startCommand } from '../support/command.js';
import { hasFocus, openDesk, openSandboxDesk, openScriptedDesk, startDesk } from '../support/desk.js';
import { createGate, device, reply, startScriptedRsa, startTestSandbox, usualReply } from '../support/rsa.js';

test('the demo prints its address, and by keyboard alone a part of an address leads to a person', async () => {
  const { printed } = await startCommand('demo');
  const { page, box, button, shows, status, region, rows, blockers, expectAccessible } = await openDesk(
    await printed(/http:\S+\/desk/),
    { as: null },
  );
  await box.waitFor();
  expect(await button('Sign in').count()).toBe(0);
  await expectAccessible('empty');
  await page.keyboard.type(' john.d ');
  await page.keyboard.press('Enter');
  await shows('1 address contains this text');
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect.poll(status).toMatch(/^John Doe john.doe@example.com · 2 authenticators · 1 hardware token$/);
  expect(await region('RSA account')).toContain('Username john.doe Status Enabled Locks None');
  await expect.poll(blockers).toEqual(['No cause found here.']);
  expect((await rows('Authenticators'))[0]).toEqual([
    "john.doe@example.com's FIDO token",
    'FIDO Token',
    '5 Jun 2021',
  ]);
  await expectAccessible('found');

  for (const key of ['Tab', 'Tab', 'Space']) await page.keyboard.press(key);
  await expect.poll(() => rows('Authenticators')).toHaveLength(2);
  await box.fill('@example');
  await box.press('Enter');
  await shows('There may be more');
  expect(await page.getByRole('option').count()).toBe(25);
  for (const key of ['Shift+Tab', 'ArrowRight']) await page.keyboard.press(key);
  await shows('File of people');
});

test('each outcome has its own words, no failure looks empty, and nothing is kept or sent elsewhere', async () => {
  const { page, search, shows, screen, rows, requests } = await openSandboxDesk({
    RSA_TIMEOUT_MS: '1500',
  });
  await search('Mark Up <markup@example.com>');
  await expect
    .poll(() => rows('Authenticators'))
    .toEqual([['<img src=x onerror=alert(1)>', expect.any(String), expect.any(String)]]);
  await search('no-devices');
  await shows(
    /No authenticator is registered.*SMS.*No authenticators registered.*No hardware tokens assigned/,
  );
  await search('locked');
  await shows(/Locked: Authenticate OTP/);
  await search('nobody@example.com');
  await shows('User not found');
  for (const [name, cause, code, retryable] of [
    ['not-found', 'RSA answered “not found”', 'NOT_FOUND', false],
    ['bad-request', 'RSA answered “bad request”', 'BAD_USER_INPUT', false],
    ['unavailable', 'RSA is down', 'UPSTREAM_UNAVAILABLE', true],
    ['timeout', 'RSA is not answering', 'UPSTREAM_TIMEOUT', true],
    ['forbidden', 'RSA refused the service', 'UPSTREAM_FORBIDDEN', false],
    ['bad-response', "RSA's answer could not be read", 'UPSTREAM_BAD_RESPONSE', false],
    ['rate-limited', 'Too many requests', 'RATE_LIMITED', true],
  ]) {
    await search(name);
    await shows(new RegExp(`${cause} This person may still have authenticators.*${code}, request \\S+`));
    expect(await screen()).not.toMatch(
      /No authenticators|No hardware|No cause found|not accepted|User not found/,
    );
    expect((await page.getByRole('button', { name: 'Try again' }).count()) > 0, name).toBe(retryable);
  }
  expect(
    await page
      .getByRole('button', { name: /Try again in \d+ s/ })
      .first()
      .isDisabled(),
  ).toBe(true);

  const signature = requests.at(-1).headers().authorization.split('.')[2];
  const kept = JSON.stringify([
    await page.context().storageState({ indexedDB: true }),
    requests.map((sent) => sent.url()),
  ]);
  for (const secret of [signature, 'markup']) expect(kept).not.toContain(secret);
  expect(await page.evaluate(() => [localStorage.length, sessionStorage.length, location.search])).toEqual([
    0,
    0,
    '',
  ]);
  // The proxy's and the provider's.
  expect(new Set(requests.map((sent) => new URL(sent.url()).origin)).size).toBe(2);
  await signOut(page);
  expect(await page.content()).not.toContain('rate-limited');
});

test('what blocks a sign-in comes first, each part fails alone, and Refresh passes the cache', async () => {
  const sidTokens = [
    { tokenSerialNumber: '007', deviceSerialNumber: '4711', tokenStatus: 'Disabled', pinSet: false },
    { tokenSerialNumber: '008', tokenStatus: 'Enabled', expiryDate: '2021-03-04T00:00:00.000Z' },
    { tokenSerialNumber: '009', tokenStatus: 'Enabled', expiryDate: 'soon' },
  ];
  const account = { userStatus: 'Disabled', markDeleted: true, isSmsLocked: true, isTokenLocked: 'true' };
  let devices = reply(503);
  const { page, search, shows, rows, region, blockers, button, expectAccessible } = await openScriptedDesk(
    (call) => {
      if (call.lookup) return reply(200, { ...usualReply(call).body, ...account });
      if (call.isEvents) return usualReply(call);
      return call.isHardware ? reply(200, { sidTokens }) : devices;
    },
    { CACHE_TTL_SECONDS: '3600' },
  );
  await search('ana@example.com');
  await expect
    .poll(blockers)
    .toEqual([
      'The account is disabled and pending deletion.',
      "Locked: SMS OTP and Authenticate OTP (the app's code).",
      'Hardware token 007 is disabled.',
      'Hardware token 008 has expired.',
      'Hardware token 009 may or may not be usable.',
      'Could not be checked: authenticators. RSA is unavailable.',
    ]);
  expect((await rows('Hardware tokens')).map((row) => row.join('|'))).toEqual([
    '007|4711|Not recorded|No, disabled|Disabled|Not recorded|Not set|Not recorded',
    '008|Not recorded|Not recorded|No, expired|Enabled|Not recorded|Not recorded|4 Mar 2021, 00:00 UTC',
    '009|Not recorded|Not recorded|Not known|Enabled|Not recorded|Not recorded|Could not be read',
  ]);
  await expectAccessible('partly-failed');

  devices = reply(200, [device('a')]);
  await button('Try again').press('Enter');
  await shows('1 authenticator');
  expect(await hasFocus(page.getByRole('region', { name: 'Result' }))).toBe(true);
  devices = reply(200, []);
  account.isSmsLocked = 'perhaps';
  await button('Refresh').click();
  await shows('Whether anything is locked is not known');
  expect(await region('RSA account')).toContain('Locks Could not be read');
  expect(await region('Authenticators')).toContain('No authenticators registered');

  await page.context().setOffline(true);
  await button('Refresh').click();
  await shows('The service could not be reached');
  expect(await rows('Hardware tokens')).toEqual([]);
});

test("a late answer never shows under the next person's name, nor one account under another with its address", async () => {
  const gate = createGate();
  const twin = { id: 'id-twin', emailAddress: 'ana@example.com', principalUsername: 'twin' };
  const { page, search, shows, rows, region, calls, expectAccessible } = await openScriptedDesk(
    async (call) => {
      if (call.url.includes('/search')) return call.body.includes('ana@') ? reply(200, [twin]) : reply(503);
      if (/@$/.test(call.lookup?.email ?? call.lookup?.username))
        return reply(404, { code: '404 NOT_FOUND', description: 'User not found' });
      if (call.id === 'id-slow') await gate.opened;
      return call.id && !call.isHardware && !call.isEvents
        ? reply(200, [device(call.id, { name: `${call.id.slice(3)}'s phone` })])
        : usualReply(call);
    },
  );
  await page.getByRole('tabpanel').evaluate((result) => {
    window.seen = new Set();
    new MutationObserver(() => {
      const name = result.querySelector('tbody th')?.textContent;
      if (name) window.seen.add(`${result.querySelector('h2').textContent}: ${name}`);
    }).observe(result, { subtree: true, childList: true, characterData: true });
  });
  await search('ana');
  await shows("ana's phone");
  await search('slow');
  await expect.poll(() => calls.map(({ id }) => id)).toContain('id-slow');
  expect(await rows('Authenticators')).toEqual([]);
  await expectAccessible('loading');
  await search('ben');
  await shows("ben's phone");
  gate.open();
  await search('chen');
  await shows("chen's phone");
  expect(await page.evaluate(() => [...window.seen])).toEqual(
    ['ana', 'ben', 'chen'].map((name) => `${name}@example.com: ${name}'s phone`),
  );

  await search('ana@');
  await page.getByRole('option', { name: 'ana@example.com' }).click();
  await shows("twin's phone");
  expect(await region('RSA account')).toContain('Username twin');
  await search('down@');
  await shows(/down@ Refresh RSA is down/);
});

test('no one is read before signing in, a typed name outlives the sign-in, and an expiry takes it away', async () => {
  const { page, box, search, shows } = await openSandboxDesk(
    {},
    { as: null, prepare: (page) => page.clock.install() },
  );
  await search('john.doe');
  await shows('Sign in to continue');
  await signInAs(page, 'help.desk');
  expect([await box.inputValue(), await hasFocus(box)]).toEqual(['john.doe', true]);
  await box.press('Enter');
  await shows('FIDO token');
  expect(JSON.stringify(await page.evaluate(() => ({ ...sessionStorage, ...localStorage })))).not.toContain(
    'john',
  );

  await page.clock.fastForward('01:00:00');
  await page.getByText('Your sign-in has expired. Sign in again.').waitFor();
  expect(await page.content()).not.toMatch(/john\.doe|FIDO token/);
});

test('an employee is told when their rights fail to load, and then sees only their own page, with their own steps', async () => {
  let failures = 1;
  const prepare = (page) =>
    page.route('**/graphql', (route) =>
      route.request().postData().includes('rsaPermissions') && failures-- > 0
        ? route.fulfill({ status: 502 })
        : route.continue(),
    );
  const rsa = await startScriptedRsa((call) => {
    if (call.isHardware)
      return reply(200, { sidTokens: [{ tokenStatus: 'Disabled', tokenSerialNumber: '007' }] });
    return call.lookup ? usualReply(call) : reply(403);
  });
  const { page, box, button, shows, screen, findings, expectAccessible } = await openDesk(
    await startDesk(rsa),
    {
      as: 'john.doe',
      prepare,
    },
  );
  await shows('The service could not be reached The page could not find out what you may read.');
  expect(await box.count()).toBe(0);
  await expectAccessible('no-rights');

  await button('Try again').click();
  await shows(/^Your own authenticators.*You may still have authenticators/);
  expect((await findings())[0]).toBe('Hardware token 007 is disabled. Next: Ask the help desk to enable it.');
  expect(await screen()).not.toMatch(/console|Users >|Use “|runs the service|RSA account|events/);
  expect([await box.count(), await page.getByRole('tab').count()]).toEqual([0, 0]);
  await expectAccessible('own');
});

test('without AUTH_READ_DIRECTORY there is no search and no account, here or in a report', async () => {
  const { search, shows, screen, choose, button, download, expectAccessible } = await openSandboxDesk({
    AUTH_READ_DIRECTORY: '',
  });
  await shows('Type the whole address or username');
  await search('john.d');
  await shows('User not found');
  await search('john.doe');
  await shows('2 authenticators');
  expect(await screen()).not.toMatch(/RSA account|may not see|No cause found/);
  await shows('Account status and locks were not checked');
  await expectAccessible('no-directory');
  await choose('john.doe');
  await button('Start').click();
  expect((await download())[1]).toBe('john.doe,registered,2,1,0,,,');
  await shows(/someone can. Account status and locks were not checked/);
});

test('under a prefix with no last slash, and with site data blocked, it signs in and works', async () => {
  const url = await startDesk(await startTestSandbox(), { env: { AUTH_HEADER: 'X-Token' } });
  const { page, signInInWindow, search, shows } = await openDesk(url.replace('/desk', ''), {
    as: null,
    prepare: blockSiteData,
  });
  await signInInWindow('help.desk');
  expect(page.url()).toBe(url);
  await search('john.doe');
  await shows('2 authenticators');
});
