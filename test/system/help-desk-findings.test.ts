import { expect, test } from 'vitest';
import { openSandboxDesk, openScriptedDesk } from '../support/desk.js';
import { device, HEALTHY_ACCOUNT, reply, usualReply } from '../support/rsa.js';

const NO_USER = reply(404, { code: '404 NOT_FOUND', description: 'User not found' });
const user = (name, more = {}) => ({
  ...usualReply({ lookup: { username: name } }).body,
  ...HEALTHY_ACCOUNT,
  ...more,
});
const isSearch = (call) => call.url.includes('/search');

test('each person of the sandbox has their finding and its next step on the first screen, wide and narrow', async () => {
  const { page, search, shows, findings, expectAccessible } = await openSandboxDesk();
  for (const [name, finding, next] of [
    ['browser-only', 'No authenticator is registered.', 'Generate a registration code'],
    ['token-pending', 'is not yet activated.', 'activates it on My Page'],
    ['token-expired', 'has expired.', 'assign another'],
    ['token-disabled', 'is disabled.', 'Disable or Enable a Hardware Authenticator'],
    ['token-unassigned', 'is not assigned.', 'Assign it'],
    ['token-no-pin', 'has no PIN set.', 'Some tenants use no PIN'],
    ['token-unknown', 'may or may not be usable.', 'Users > Management'],
    ['disabled', 'The account is disabled.', 'Enable or Disable a User'],
    ['pending-deletion', 'pending deletion.', 'Undelete the user'],
    ['status-unknown', 'status is not known.', 'Users > Management'],
    ['locked', 'Locked: Authenticate OTP', 'Unlock All OTPs for a User'],
    ['approve-locked', 'Locked: Approve and Device Biometrics.', 'may not unlock Approve'],
    ['locks-unknown', 'Whether anything is locked is not known.', 'Users > Management'],
    ['high-risk', 'a policy may refuse them.', 'User Event Monitor'],
    ['password-locked', 'Recent sign-ins had errors.', 'Read the events below'],
    ['unavailable', 'RSA is unavailable.', 'Try again'],
    ['john.doe', 'No cause found here.', 'User Event Monitor'],
  ]) {
    await search(name);
    await shows(new RegExp(`^(?!.*Loading).*${name}@example.com.*Sign-in events`));
    expect((await findings()).at(-1), name).toContain(finding);
    expect((await findings()).at(-1), name).toContain(next);
    for (const width of [390, 1280]) {
      await page.setViewportSize({ width, height: 720 });
      const { y, height } = await page.getByRole('list', { name: 'What may block a sign-in' }).boundingBox();
      expect(y + height, `${name} at ${width}`).toBeLessThanOrEqual(720);
    }
  }
  await shows(/Fetched .* UTC.*Identity source Sandbox Last synchronised \d+ Nov 2025/);
  await expectAccessible('no-cause');
});

test('a remembered browser is not counted, whatever the checkbox shows, and a visit leaves no failure', async () => {
  const { page, search, shows, rows, findings, audit } = await openSandboxDesk();
  await search('browser-only@example.com');
  await shows(/0 authenticators.*Show the last|0 authenticators.*Application/);
  const verdict = await findings();
  expect(await rows('Authenticators')).toHaveLength(1);
  await page.getByRole('checkbox').click();
  await expect.poll(() => rows('Authenticators')).toEqual([]);
  await expect.poll(async () => (await findings()).at(-1)).toBe(verdict.at(-1));
  await expect.poll(() => audit().length).toBeGreaterThanOrEqual(2);
  expect(audit().flatMap(({ codes, failed, refused }) => [...codes, ...failed, ...refused])).toEqual([]);
});

test("an expiry at midnight UTC is shown with its time, and the computer's clock does not judge it", async () => {
  const { page, search, shows, blockers } = await openSandboxDesk({}, { timezoneId: 'America/Los_Angeles' });
  await page.clock.setFixedTime('2025-01-01T00:00:00Z');
  await search('token-expired');
  await shows(/No, expired.*29 Jun 2025, 17:00 GMT-7/);
  expect(await blockers()).toEqual([expect.stringContaining('has expired')]);
});

test('a name with @ is not found only when RSA denies it as an address and as a username', async () => {
  let byUsername = reply(500);
  const desk = await openScriptedDesk((call) => {
    if (isSearch(call)) return reply(200, []);
    if (!call.lookup) return usualReply(call);
    return call.lookup.username === 'alee@corp.example.org' ? byUsername : NO_USER;
  });
  await desk.search('alee@corp.example.org');
  await desk.shows('RSA had an error');
  byUsername = reply(200, user('ann', { firstName: 'Ann', lastName: 'Lee' }));
  await desk.button('Try again').click();
  await desk.shows('Ann Lee ann@example.com · 1 authenticator');
  await desk.search('new@corp.example.org');
  await desk.shows(/User not found.*Check the spelling.*“Synchronize One User”/);

  await desk.choose('alee@corp.example.org\nnew@corp.example.org');
  await desk.button('Start').click();
  const results = (await desk.download()).slice(1).map((line) => line.split(',')[1]);
  expect(results).toEqual(['registered', 'not found']);
});

test("an address that has just moved shows its new owner's lists, on the page and in a report", async () => {
  let owner = 'old';
  const script = (call) => {
    if (call.lookup) return reply(200, user(owner));
    return reply(
      200,
      call.isHardware ? { sidTokens: [] } : call.id === 'id-old' && !call.isEvents ? [device('old')] : [],
    );
  };
  const desk = await openScriptedDesk(script, { AUTH_READ_DIRECTORY: '' });
  await desk.search('desk@example.com');
  await desk.shows('1 authenticator');
  owner = 'new';
  await desk.choose('desk@example.com');
  await desk.button('Start').click();
  expect((await desk.download())[1]).toMatch(/^desk@example.com,none,/);
  await desk.search('other');
  owner = 'old';
  await desk.search('desk@example.com');
  await desk.shows('1 authenticator');
});

test('a name, a Windows login and a full-width @ find the person, and hits show what tells them apart', async () => {
  const people = [
    user('jdoe', { firstName: 'John', lastName: 'Döe' }),
    user('jdoe-old', {
      firstName: 'John',
      lastName: 'Döe',
      emailAddress: 'jdoe@example.com',
      userStatus: 'Disabled',
    }),
    user('adoe', { firstName: 'Ann', lastName: 'Doe' }),
  ];
  const { page, search, shows, button } = await openScriptedDesk((call) => {
    if (isSearch(call))
      return reply(
        200,
        people.filter((one) => one.emailAddress.includes(JSON.parse(call.body).emailLike)),
      );
    if (!call.lookup) return usualReply(call);
    const { email, username } = call.lookup;
    const found = people.find((one) => one.emailAddress === email || one.principalUsername === username);
    return found ? reply(200, found) : NO_USER;
  });
  const hits = async () => (await page.getByRole('option').allInnerTexts()).map((text) => text.split('\n'));
  await search('Döe, John');
  await expect.poll(hits).toEqual([
    ['jdoe@example.com', 'John Döe · jdoe'],
    ['jdoe@example.com', 'John Döe · jdoe-old', 'Disabled'],
  ]);
  await search('adoe＠example.com');
  await shows('Ann Doe adoe@example.com');
  await search('CORP\\jdoe');
  await shows(/John Döe jdoe@example.com.*Found by the username jdoe\. Not who you meant\?.*Next:/);
  await button('List similar addresses').click();
  await expect.poll(hits).toHaveLength(2);
});

test('a report counts and filters those who are disabled or locked or have an error, and a row opens its person', async () => {
  const { page, choose, button, shows, status, rows, expectAccessible } = await openSandboxDesk();
  await choose(['john.doe', 'disabled', 'approve-locked', 'token-pending', 'bad-response'].join('\n'));
  await button('Start').click();
  await expect
    .poll(status)
    .toBe(
      'Done 5 of 5 rows 3 registered 1 none usable 0 none 0 not found 1 unknown 2 disabled or locked 1 with an error',
    );
  await expectAccessible('report-findings');
  const filter = page.getByRole('combobox', { name: 'Filter by result' });
  await filter.selectOption('with an error');
  expect((await rows('People')).map(([name]) => name)).toEqual(['bad-response']);
  await filter.selectOption('disabled or locked');
  expect((await rows('People')).map((row) => row.at(-1))).toEqual([
    'The account is disabled.',
    'Locked: Approve and Device Biometrics.',
  ]);
  await button('disabled').click();
  await shows(/Disabled Example disabled@example.com.*The account is disabled/);
});

test('a report that was started before signing in says that accounts were not checked', async () => {
  const desk = await openSandboxDesk({ AUTH_READ_DIRECTORY: '' }, { as: null });
  await desk.choose('locked');
  await desk.button('Start').click();
  await desk.shows('Sign in to continue');
  await desk.signInInWindow('help.desk');
  await desk.button('Continue').click();
  expect((await desk.download())[1]).toBe('locked,registered,1,0,0,,,');
  await desk.shows('Account status and locks were not checked');
});

test('"Start" asks before it throws the answers of a stopped report away', async () => {
  const { page, choose, button, shows, status } = await openScriptedDesk(usualReply, { RSA_MAX_RPS: '60' });
  await choose(Array.from({ length: 400 }, (_, index) => `p${index}@example.com`).join('\n'));
  await button('Start').click();
  await shows(/ [1-9]\d* registered/);
  await button('Stop').click();
  await shows('Stopped');
  const stopped = await status();
  const asked = [];
  page.once('dialog', (dialog) => asked.push(dialog.message()) && dialog.dismiss());
  await button('Start').click();
  expect([asked, await status()]).toEqual([[expect.stringContaining('throw away the answers')], stopped]);
  page.once('dialog', (dialog) => dialog.accept());
  await button('Start').click();
  await button('Stop').waitFor();
});
