import { expect, test } from 'vitest';
import { hasFocus, openSandboxDesk, openScriptedDesk } from '../support/desk.js';
import { createGate, healthyReply, reply, signInEvent } from '../support/rsa.js';

const SCREENS = [
  { width: 1280, height: 800 },
  { width: 390, height: 720 },
];
const NO_USER = reply(404, { code: '404 NOT_FOUND', description: 'User not found' });
const isSearch = (call) => call.url.includes('/search');

/** An RSA with `ana.lee` and `ben.lee`, whose accounts differ from healthy ones as `accounts` says. */
function twoLees({ accounts = {}, events = () => reply(200, []) }) {
  const names = ['ana.lee', 'ben.lee'];
  const user = (name) => ({ ...healthyReply({ lookup: { username: name } }).body, ...accounts[name] });
  return (call) => {
    if (call.isEvents) return events();
    if (isSearch(call)) return reply(200, names.map(user));
    if (!call.lookup) return healthyReply(call);
    const name = (call.lookup.email ?? call.lookup.username).split('@')[0];
    return names.includes(name) ? reply(200, user(name)) : NO_USER;
  };
}

const isInView = (locator) =>
  locator.evaluate((element) => {
    const { top, bottom, height } = element.getBoundingClientRect();
    return height > 0 && top >= 0 && Math.floor(bottom) <= innerHeight;
  });

async function expectCauseInView(page) {
  const name = page.getByRole('heading', { level: 2 });
  const findings = page.getByRole('list', { name: 'What may block a sign-in' });
  expect([await isInView(name), await isInView(findings)]).toEqual([true, true]);
}

test('"User not found" needs a denial at every step, and any failure on the way is shown as itself', async () => {
  const rsa = {};
  const { page, search, shows, screen, button } = await openScriptedDesk((call) =>
    isSearch(call) ? rsa.search(JSON.parse(call.body).emailLike) : rsa.lookup,
  );
  const none = () => reply(200, []);
  const ann = reply(200, [{ id: 'ann', emailAddress: 'ann.lee@example.com' }]);

  for (const [text, lookup, onSearch, expected] of [
    [
      'doe@example.com',
      NO_USER,
      () => reply(500),
      /RSA had an error The search of addresses failed.*Try again/,
    ],
    ['doe', reply(404, '<html>'), none, /RSA answered “not found” This person may still exist/],
    ['Bo Lee', NO_USER, (part) => (part === 'lee' ? reply(500) : none()), /RSA had an error/],
    ['Ann Lee', NO_USER, (part) => (part === 'lee' ? reply(500) : ann), /ann.lee@.*may not be listed/],
    ['d', NO_USER, none, /Type more of the address/],
    ['CORP\\d', NO_USER, none, /Type more of the address/],
  ]) {
    Object.assign(rsa, { lookup, search: onSearch });
    await search(text);
    await shows(expected);
    expect(await screen(), text).not.toMatch(/User not found|Synchronize/);
  }

  rsa.search = () => reply(500);
  await search('doe@example.com');
  await button('Try again').waitFor();
  rsa.search = none;
  await button('Try again').click();
  await shows(/User not found No address contains this text.*Synchronize One User/);
  expect(await page.getByRole('option').count()).toBe(0);
});

test.each(SCREENS)(
  'at $width by $height, the cause is in view, and late events move nothing',
  async (size) => {
    let gate = createGate();
    let answer = reply(200, [
      signInEvent(4, 'error', 'Authentication failed.'),
      signInEvent(5, 'error', 'The attempt failed because the method is locked.'),
      signInEvent(6, 'error', 'The passcode was not accepted.'),
    ]);
    const accounts = { 'ana.lee': { userStatus: 'Disabled', isSmsLocked: true } };
    const { page, search, shows, button } = await openScriptedDesk(
      twoLees({ accounts, events: () => gate.opened.then(() => answer) }),
    );
    await page.setViewportSize(size);
    const positions = () =>
      page
        .locator('.findings li, h2, h3')
        .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().top));

    await search('lee');
    for (const [name, outcome] of [
      ['ana.lee', /Newest event/],
      ['ben.lee', /Sign-in events failed to load/],
    ]) {
      await page.getByRole('option', { name }).click();
      await shows(/Next:.*Loading/);
      const before = await positions();
      gate.open();
      await shows(outcome);
      expect(await positions()).toEqual(before);
      await expectCauseInView(page);

      await button('Back to the matches').click();
      [gate, answer] = [createGate(), reply(500)];
    }
  },
);

test('when the agent has scrolled down and picks the next match, that person is in view', async () => {
  const { page, search, shows, expectAccessible } = await openSandboxDesk();
  await page.setViewportSize(SCREENS[0]);
  await search('abbott');
  const last = page.getByRole('option').last();
  await last.click();
  await shows(/Zoe Abbott zoe.*Newest event/);
  await expectCauseInView(page);
  expect(await isInView(last)).toBe(true);

  await page.getByRole('table', { name: 'Sign-in events' }).scrollIntoViewIfNeeded();
  const next = page.getByRole('option', { name: 'yara' });
  expect([await isInView(page.getByRole('heading', { level: 2 })), await isInView(next)]).toEqual([
    false,
    true,
  ]);
  await next.click();
  await shows(/Yara Abbott yara.*Newest event/);
  await expectCauseInView(page);
  await expectAccessible('match');
});

test.each(SCREENS)(
  'at $width by $height, the keyboard alone leads from one caller to the next',
  async (size) => {
    const { page, box, shows, screen, status, expectAccessible } = await openSandboxDesk();
    await page.setViewportSize(size);
    const focused = () => page.evaluate(() => document.activeElement.textContent.split(/\s/)[0]);
    async function press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    }
    await expect.poll(() => hasFocus(box)).toBe(true);
    await page.keyboard.type('abbott\n');
    await shows('25 addresses');
    await press('ArrowDown', 'End');
    expect(await focused()).toBe('zoe.abbott@example.com');
    await press('Home', 'ArrowUp');
    expect(await hasFocus(box)).toBe(true);
    await press('ArrowDown', 'ArrowDown', 'Enter');
    await expect.poll(status).toMatch(/^Ben Abbott ben.abbott@example.com/);
    expect(await hasFocus(page.getByRole('region', { name: 'Result' }))).toBe(true);

    await press('Shift+Tab', 'Enter');
    await expect.poll(focused).toBe('ben.abbott@example.com');
    await press('@');
    expect(await box.inputValue()).toBe('abbott@');
    await press('ArrowDown', 'Escape');
    expect([await box.inputValue(), await hasFocus(box)]).toEqual(['', true]);
    expect(await screen()).not.toMatch(/abbott/i);
    await page.keyboard.type('locked@\n');
    await shows('3 addresses');
    await expectAccessible('matches');
  },
);

test('each way of clearing gives a clean start, and the checkbox does not carry over', async () => {
  const { page, box, search, shows, button } = await openSandboxDesk();
  const checkbox = page.getByRole('checkbox');
  for (const clear of [
    () => button('Clear').click(),
    () => box.fill(''),
    () => page.keyboard.press('Escape'),
  ]) {
    await search('john.doe');
    await shows('Safari on macOS');
    await checkbox.uncheck();
    await clear();
    expect(await page.content()).not.toMatch(/john.doe/i);
    expect(await hasFocus(box)).toBe(true);
  }

  await search('abbott');
  await page.getByRole('option').first().click();
  await checkbox.uncheck();
  await button('Refresh').click();
  expect(await checkbox.isChecked()).toBe(false);
  await page.getByRole('option').nth(1).click();
  expect(await checkbox.isChecked()).toBe(true);
  await page.keyboard.press('Escape');
  await page.goBack();
  expect(await page.content()).not.toMatch(/abbott/i);
});

test.each(SCREENS)('at $width by $height, Back returns to the row of the report or list', async (size) => {
  const { page, choose, search, button, shows, download } = await openSandboxDesk();
  await page.setViewportSize(size);
  const start = [page.url(), await page.title()];
  async function expectNoName() {
    expect([page.url(), await page.title()]).toEqual(start);
    const state = await page.evaluate(() => history.state);
    expect(state).toEqual({
      tab: 0,
      depth: expect.any(Number),
      from: expect.stringMatching(/^(report|matches)$/),
    });
  }

  await choose(['ana', 'ben', 'chen', 'dara', 'eli'].map((name) => `${name}.baker@example.com`).join('\n'));
  await button('Start').click();
  await download();
  const row = button('eli.baker@example.com');
  await row.click();
  await shows(/Back to the report Eli Baker.*Next:/);
  await expectCauseInView(page);
  await expectNoName();
  await page.goBack();
  await shows('Download CSV');
  expect([await hasFocus(row), await isInView(row)]).toEqual([true, true]);

  await search('abbott');
  const match = page.getByRole('option', { name: 'wen' });
  await match.click();
  await shows(/Wen Abbott wen.*Next:/);
  await expectNoName();
  await page.goBack();
  await shows('25 addresses');
  expect([await hasFocus(match), await isInView(match)]).toEqual([true, true]);
  await page.goForward();
  await shows(/Wen Abbott wen.*Next:/);
});

test('after enabling someone and refreshing, the match agrees, and the old error is below the findings', async () => {
  const accounts = { 'ana.lee': { userStatus: 'Disabled' } };
  const events = () => reply(200, [signInEvent(5, 'error', 'The user is disabled.')]);
  const { page, search, shows, blockers, button } = await openScriptedDesk(twoLees({ accounts, events }));
  const match = page.getByRole('option', { name: 'ana.lee' });
  await search('lee');
  await match.click();
  await expect.poll(blockers).toEqual(['The account is disabled.']);
  expect(await match.innerText()).toContain('Disabled');

  accounts['ana.lee'] = {};
  await button('Refresh').click();
  await expect.poll(blockers).toEqual(['Recent sign-ins had errors.']);
  await shows(/Next:.*Errors in the last 24 hours The user is disabled/);
  await page.getByRole('option', { name: 'ben.lee' }).click();
  await page.goBack();
  await shows('2 addresses');
  expect(await match.innerText()).not.toContain('Disabled');
});

test('a match whose lookup fails still shows their lists, with that failure in the place of the account', async () => {
  const rsa = twoLees({});
  const { page, search, shows, region, blockers } = await openScriptedDesk((call) =>
    call.body.includes('ana.lee') ? reply(200, '<html>') : rsa(call),
  );
  await search('lee');
  await page.getByRole('option', { name: 'ana.lee' }).click();
  await shows('1 authenticator');
  expect(await region('RSA account')).toContain("RSA's answer could not be read");
  expect(await blockers()).toEqual([expect.stringContaining('Account status and locks were not checked')]);
});

test("on a touch screen a search takes the focus out of the box, so that the phone's keyboard closes", async () => {
  const { page, search, shows } = await openSandboxDesk();
  const browser = await page.context().newCDPSession(page);
  await browser.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  await search('locked');
  await shows('Locked: Authenticate OTP');
  expect(await hasFocus(page.getByRole('region', { name: 'Result' }))).toBe(true);
});

test('after a sign-out, Back does not bring the matches back', async () => {
  const { page, box, search, shows, button } = await openSandboxDesk();
  await search('abbott');
  await page.getByRole('option').first().click();
  await shows('Next:');
  await Promise.all([page.waitForEvent('load'), button('Sign out').click()]);
  await page.goBack();
  await shows('Sign in to look someone up');
  expect([await box.inputValue(), await page.content()]).toEqual(['', expect.not.stringMatching(/abbott/i)]);
});
