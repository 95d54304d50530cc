import { expect, test } from 'vitest';
import { openPage } from '../support/browser.js';
import { startCommand } from '../support/command.js';

test('GraphiQL opens on the examples and runs the first, asking no other origin for anything', async () => {
  const { url } = await startCommand('demo');
  const { origin } = new URL(url);
  const page = await openPage();
  const origins = new Set();
  const violations = [];
  page.context().on('request', (request) => origins.add(new URL(request.url()).origin));
  page.on(
    'console',
    (message) => /Content.Security.Policy/i.test(message.text()) && violations.push(message.text()),
  );

  await page.goto(origin);
  await expect
    .poll(() => page.getByRole('tab').allInnerTexts())
    .toEqual(['OneUser', 'WithoutBrowsers', 'OneFails', 'ByEmail']);
  await page.locator('.graphiql-query-editor').getByText('registeredDate').waitFor();
  await page.getByRole('button', { name: /Execute query/ }).click();
  await expect
    .poll(async () => (await page.locator('.result-window').innerText()).replace(/\s+/g, ' '))
    .toContain("john.doe@example.com's FIDO token");

  // Inline images and fonts have the origin "null".
  expect([...origins].filter((seen) => seen !== 'null')).toEqual([origin]);
  expect(violations).toEqual([]);
});
