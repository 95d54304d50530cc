import { expect, test } from 'vitest';
import { hasFocus, openDesk, startDesk } from '../support/desk.js';
import { FORMS, PEOPLE } from '../support/people-files.js';
import { reply, startScriptedRsa, startTestSandbox, usualReply } from '../support/rsa.js';

const ADDED =
  'result,authenticators,usable hardware tokens,other hardware tokens,account status,locked methods,error';
const SCREENS = [
  ['dark', 390, 720],
  ['light', 1280, 800],
];
const addresses = (count) => Array.from({ length: count }, (_, index) => `p${index}@example.com`);

/** Everyone has a phone. `fault` may give another reply, and `answered` has each call that got the usual one. */
async function openScripted({ env, fault = () => undefined, onProvider, prepare } = {}) {
  const answered = [];
  const rsa = await startScriptedRsa(
    (call) => fault(call) ?? (answered.push(call.url + call.body) && usualReply(call)),
  );
  const desk = await openDesk(await startDesk(rsa, { env, onProvider }), { prepare });
  async function expectAllAnswered(count) {
    await desk.shows(/Done/, 60_000);
    const rows = (await desk.download()).slice(1).map((line) => line.split(',').slice(0, 2).join());
    expect(rows).toEqual(addresses(count).map((address) => `${address},registered`));
    expect(answered.length).toBeLessThan(count * 3 * 1.1);
  }
  async function start(count) {
    await desk.choose(addresses(count).join('\n'));
    await desk.button('Start').click();
  }
  return { ...desk, answered, start, expectAllAnswered };
}

test('an HR export: it asks which column, and the download has the rows as they were, with the results', async () => {
  const sandbox = await startTestSandbox();
  const { page, choose, shows, status, rows, button, download, requests, expectAccessible } = await openDesk(
    await startDesk(sandbox),
  );
  const scripts = () => requests.filter((sent) => sent.url().endsWith('.js')).map((sent) => sent.url());
  expect(new Set(scripts()).size).toBe(1);
  const lines = [
    'Name;Email;Manager',
    '"Doe; John";john.doe@example.com;boss@example.com',
    'André;Token-Only@example.com ;boss@example.com',
    '=1+1;no-devices;boss@example.com',
    'New;;boss@example.com',
    'Gone;nobody@example.com;boss@example.com',
    'Broken;bad-response@example.com;boss@example.com',
    'Again;JOHN.DOE@example.com;boss@example.com',
  ];
  await choose(Buffer.from(['Staff', ...lines].join('\r\n'), 'latin1'));
  await shows('Which column holds the people? It could be “Email” or “Manager”.');
  expect(await button('Start').isDisabled()).toBe(true);
  await page.getByRole('combobox', { name: 'Column' }).selectOption('Email');
  expect((await rows('First rows'))[0]).toEqual(['Doe; John', 'john.doe@example.com', 'boss@example.com']);
  await shows('It will ask about 5 people, from the column “Email”.');
  await shows('Left out above the header: row 1 “Staff”');
  await expectAccessible('chosen');

  await button('Start').press('Enter');
  expect(await download()).toEqual([
    `\ufeff${lines[0]};${ADDED.replaceAll(',', ';')}`,
    `${lines[1]};registered;2;1;0;Enabled;;`,
    `${lines[2]};registered;0;1;0;Enabled;;`,
    `'${lines[3]};none;0;0;0;Enabled;;`,
    `${lines[4]};unknown;;;;unknown;unknown;BAD_USER_INPUT`,
    `${lines[5]};not found;;;;;;NOT_FOUND`,
    `${lines[6]};unknown;;;;Enabled;;UPSTREAM_BAD_RESPONSE`,
    `${lines[7]};registered;2;1;0;Enabled;;`,
  ]);
  expect(sandbox.calls).toHaveLength(4 * 3 + 2);
  expect(await status()).toBe(
    'Done 7 of 7 rows 3 registered 0 none usable 1 none 1 not found 2 unknown 0 disabled or locked 2 with an error',
  );
  await shows('“none” does not mean “cannot sign in”');
  await expectAccessible('report-done');
  await page.getByRole('combobox', { name: 'Filter by result' }).selectOption('none');
  expect(await rows('People')).toEqual([['no-devices', 'none', '0', '0', '']]);
});

test('the browser reads each form, a pasted list and 100,000 rows, and names what is not a list', async () => {
  const { page, choose, shows, screen, rows, button, download } = await openScripted();
  for (const [index, content] of Object.values(FORMS).entries()) {
    await choose(content, `form-${index}`);
    await shows(`3 rows in form-${index}`);
    expect((await page.locator('td.chosen').allTextContents())[1].normalize(), `form ${index}`).toContain(
      PEOPLE[1],
    );
  }
  await choose(Buffer.from('Name;Email\n\xa3ucja;a@example.com', 'latin1'));
  await expect.poll(() => rows('First rows')).toEqual([['£ucja', 'a@example.com']]);
  await page.getByRole('combobox', { name: 'Encoding' }).selectOption('windows-1250');
  await expect.poll(() => rows('First rows')).toEqual([['Łucja', 'a@example.com']]);
  await choose('%PDF-1.7');
  await shows('This file is a PDF');
  expect(await button('Start').isDisabled()).toBe(true);

  await page.getByRole('textbox', { name: 'Or paste a list' }).fill('Ann Lee\nbo@example.com');
  await shows('1 row pasted. It will ask about 1 person, from the column “Ann Lee”.');
  expect(await page.getByRole('spinbutton', { name: 'Header row' }).inputValue()).toBe('1');
  await page.getByRole('spinbutton', { name: 'Header row' }).fill('0');
  await shows('It will ask about 2 people');
  await button('Start').click();
  expect((await download()).map((line) => line.split(',')[0])).toEqual([
    '\ufeffperson',
    'Ann Lee',
    'bo@example.com',
  ]);

  await choose(addresses(100_000).join('\n'));
  await button('Start').click();
  await button('Stop').click();
  await button('Next').click();
  expect(await screen()).toContain('51 to 100 of 100,000');
  expect(await rows('People')).toHaveLength(50);
  expect((await download()).at(-1)).toBe('p99999@example.com,unknown,,,,unknown,unknown,');
});

test('it leaves room for a look-up, and goes on after Stop and after an expired sign-in without asking twice', async () => {
  // As some providers do. It cuts the second window off from the first.
  const onProvider = (_, res) => res.setHeader('cross-origin-opener-policy', 'same-origin');
  const desk = await openScripted({
    env: { RSA_MAX_RPS: '100' },
    onProvider,
    prepare: (page) => page.clock.install(),
  });
  const { page, button, shows, answered } = desk;
  await desk.start(400);
  await shows(/About \d+ seconds left/);
  await desk.search('someone');
  await shows('1 authenticator');
  await page.getByRole('tab', { name: 'Report' }).click();
  await button('Stop').press('Enter');
  await shows('Stopped');
  expect(await hasFocus(button('Continue'))).toBe(true);
  const atStop = answered.length;
  expect((await desk.download()).at(-1)).toBe('p399@example.com,unknown,,,,unknown,unknown,');
  await page.clock.fastForward('01:00:00');
  await shows('Sign in to continue');
  expect(await page.content()).not.toMatch(/p1@example|people.csv|Download/);
  expect(answered).toHaveLength(atStop);

  await page.clock.setSystemTime(Date.now());
  await desk.signInInWindow();
  await button('Continue').click();
  await desk.expectAccessible('report-running');
  await desk.expectAllAnswered(400);
  expect(
    await page.evaluate(async () => [
      localStorage.length,
      sessionStorage.length,
      await indexedDB.databases(),
    ]),
  ).toEqual([0, 0, []]);
});

test('another person who signs in does not get the report, and signing out ends one', async () => {
  const { page, start, shows, button, signInInWindow, screen } = await openScripted({
    env: { RSA_MAX_RPS: '20' },
    prepare: (page) => page.clock.install(),
  });
  await start(3);
  await shows('Done');
  await page.clock.fastForward('01:00:00');
  await page.clock.setSystemTime(Date.now());
  await page.context().clearCookies();
  await signInInWindow('second.desk');
  expect(await page.content()).not.toMatch(/p1@example|people.csv/);

  await start(500);
  await shows('registered');
  await Promise.all([page.waitForEvent('load'), button('Sign out').click()]);
  expect(await screen()).not.toMatch(/p1@example|people.csv/);
});

test('it waits out an outage and a quota by itself, and after a long loss of connection offers to continue', async () => {
  let failing = { from: 100, answer: reply(503) };
  const { page, start, shows, screen, button, answered, expectAllAnswered } = await openScripted({
    env: { RSA_TIMEOUT_MS: '1500', MAX_WAIT_SECONDS: '1' },
    fault: () => (answered.length >= failing.from ? failing.answer : undefined),
    prepare: (page) => page.clock.install(),
  });
  await start(200);
  await shows('RSA is down. Trying again');
  failing.from = 300;
  await expect.poll(() => answered.length).toBe(300);

  await page.context().setOffline(true);
  await shows('The service could not be reached. Trying again');
  // A request that was under way may still be answered, and the 20 s then count from the next lost one.
  await expect
    .poll(() => page.clock.fastForward('00:21').then(screen), { interval: 300 })
    .toContain('“Continue” asks for the rest');
  await page.context().setOffline(false);
  failing = { from: 590, answer: reply(429, {}, { 'retry-after': '2' }) };
  await button('Continue').click();
  await shows('Too many requests. Trying again');
  failing.from = Infinity;
  await expectAllAnswered(200);
});

test('it stops and says why when RSA refuses the credential, and waits when a gateway asks it to', async () => {
  let isRefused = true;
  const { page, start, shows, button, expectAllAnswered, expectAccessible } = await openScripted({
    fault: () => (isRefused ? reply(403) : undefined),
    prepare: (page) => page.clock.install(),
  });
  await start(8);
  await shows(/RSA refused the service.*Stopped 0 of 8 rows/);
  await expectAccessible('report-refused');
  isRefused = false;

  const limited = { status: 429, headers: { 'retry-after': '120' }, body: 'Slow down' };
  await page.route('**/graphql', (route) => route.fulfill(limited), { times: 1 });
  await button('Continue').click();
  await shows('Too many requests for the gateway. Trying again in 2 minutes');
  await page.clock.fastForward('02:00');
  await expectAllAnswered(8);
});

test('Stop does not wait for an RSA that hangs', async () => {
  const held = [];
  let hangs = true;
  const { page, start, shows, button, expectAllAnswered } = await openScripted({
    env: { RSA_TIMEOUT_MS: '60000' },
    fault: ({ res }) => (hangs ? held.push(res) && false : undefined),
    prepare: (page) => page.clock.install(),
  });
  await start(3);
  await expect.poll(() => held.length).toBe(3);
  await button('Stop').click();
  await page.clock.fastForward('00:03');
  await shows('Stopped 0 of 3 rows');
  hangs = false;
  for (const res of held) res.writeHead(503).end();
  await button('Continue').click();
  await expectAllAnswered(3);
});

test.each(['1', '10'])('it fits its requests to MAX_LOOKUPS=%s', async (MAX_LOOKUPS) => {
  const { start, expectAllAnswered } = await openScripted({ env: { MAX_LOOKUPS } });
  await start(12);
  await expectAllAnswered(12);
});

test('a user for whom RSA keeps failing holds no one up, and a 404 from a wrong address is not "not found"', async () => {
  let isBroken = true;
  function fault({ id, lookup, isHardware }) {
    if (isBroken && id === 'id-p1' && !isHardware) return reply(500);
    return isBroken && (lookup?.email ?? lookup?.username) === 'p2@example.com'
      ? reply(404, { message: 'No route' })
      : undefined;
  }
  const { page, start, shows, button, download, expectAllAnswered } = await openScripted({
    fault,
    prepare: (page) => page.clock.install(),
  });
  await start(20);
  await shows('19 of 20 rows');
  await page.clock.fastForward('00:15');
  expect((await download()).slice(2, 4)).toEqual([
    'p1@example.com,unknown,,,,unknown,unknown,UPSTREAM_ERROR',
    'p2@example.com,unknown,,,,unknown,unknown,NOT_FOUND',
  ]);
  isBroken = false;
  await button('Try the failed rows again').click();
  await expectAllAnswered(20);
});

test('while every call for hardware tokens fails, it says what it is doing, and a stopped retry keeps the errors', async () => {
  let tokens = reply(500);
  const desk = await openScripted({ fault: ({ isHardware }) => (isHardware ? tokens : undefined) });
  const { start, shows, status, button, download, expectAccessible } = desk;
  await start(120);
  await shows(/Everyone has been asked. RSA (is down|had an error). Trying again.* \d+ to try again/, 90_000);
  await expectAccessible('report-retrying', SCREENS);
  await shows('Everyone was asked, and the parts that kept failing are not known', 60_000);
  expect(await status()).toMatch(/^Done 120 of 120 rows 120 registered.* 120 with an error$/);

  // These calls hang, so "Stop" comes while no row has a new answer.
  tokens = false;
  await button('Try the failed rows again').click();
  await button('Stop').click();
  const failed = (await download()).filter((line) => /UPSTREAM_\w+$/.test(line));
  expect(await status()).toMatch(/^Stopped.* 120 with an error$/);
  expect(failed).toHaveLength(120);
  await expectAccessible('report-retry-stopped', SCREENS);
});

test('when RSA knows none of the first 20 names, it shows what it sent and asks before it goes on', async () => {
  const asked = new Set();
  const notFound = reply(404, { code: '404 NOT_FOUND', description: 'User not found' });
  const fault = ({ lookup }) => asked.add(lookup.email ?? lookup.username) && notFound;
  const { choose, shows, screen, button, expectAccessible } = await openScripted({ fault });
  await choose(addresses(60).join('\n').replaceAll('@example.com', '_example.org#EXT#@corp.onmicrosoft.com'));
  await button('Start').click();
  await shows(
    /RSA knows none of the first 20 names The page sent “p0_example.org#EXT#@.*Stopped 20 of 60 rows/,
  );
  expect(asked.size).toBe(20);
  await expectAccessible('report-doubted', SCREENS);
  await button('Continue').click();
  await shows('Done 60 of 60 rows');
  expect(await screen()).not.toContain('RSA knows none');
});
