import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import axe from 'axe-core';
import { expect, onTestFinished } from 'vitest';
import { createProvider, settingsFor } from '../../examples/help-desk/provider.js';
import { openPage, signInAs } from './browser.js';
import { startCommand } from './command.js';
import { listenForTest } from './http.js';
import { startNginx } from './nginx.js';
import { startScriptedRsa, startTestSandbox } from './rsa.js';

/** The built service in front of this RSA, with oidc-provider, behind nginx and a prefix. Gives the page's address. */
export async function startDesk(
  { keyFile },
  { env = {}, cli = undefined, onProvider = () => {}, onService = () => {} } = {},
) {
  const server = createServer(onProvider);
  const issuer = `http://127.0.0.1:${await listenForTest(server)}`;
  const production = { NODE_ENV: 'production', HELP_DESK: 'true' };
  const service = await startCommand('serve', {
    cli,
    env: { ...production, ...settingsFor(issuer), RSA_KEY: keyFile, ...env },
  });
  onService(service);
  const url = `${await startNginx({ '/securid': new URL(service.url).origin })}/securid/desk`;
  server.on('request', createProvider({ issuer, redirectUris: [url] }));
  return url;
}

const SCREENS = [
  ['dark', 320, 720],
  ['light', 1280, 720],
];

const textOf = async (locator) => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ').trim();

/** The page in Chromium, signed in `as` this person. The test fails if the page throws, or breaks its policy. */
export async function openDesk(url, { as = 'help.desk', timezoneId = 'UTC', prepare = () => {} } = {}) {
  const page = await openPage({ locale: 'en-GB', timezoneId });
  const requests = [];
  const faults = [];
  page.context().on('request', (sent) => requests.push(sent));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
  );
  onTestFinished(() => expect(faults).toEqual([]));
  await prepare(page);
  await page.goto(url);
  if (as) await signInAs(page, as);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const box = page.getByRole('searchbox', { name: 'Email address or username' });
  const findings = page.getByRole('list', { name: 'What may block a sign-in' }).getByRole('listitem');
  const status = () => textOf(page.getByRole('status'));
  const screen = () => textOf(page.getByRole('main'));

  return {
    page,
    requests,
    button,
    box,
    status,
    screen,
    shows: (text, timeout) => expect.poll(screen, { timeout }).toMatch(text),
    region: (name) => textOf(page.getByRole('region', { name, exact: true })),
    rows: async (name) =>
      (await page.getByRole('table', { name }).locator('tbody tr').allInnerTexts()).map((row) =>
        row.split(/\s*\t\s*/),
      ),
    /** What each finding says, without its next step. */
    blockers: () => findings.locator('strong').allInnerTexts(),
    findings: async () => (await findings.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ')),
    async search(text) {
      await page.getByRole('tab', { name: 'Find a person' }).click();
      await box.fill(text);
      await box.press('Enter');
    },
    async choose(content, name = 'people.csv') {
      await page.getByRole('tab', { name: 'Report' }).click();
      await page
        .getByLabel('File of people')
        .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
    },
    /** Waits for the report to end, and gives the lines of its download. */
    async download(timeout = 60_000) {
      const saved = page.waitForEvent('download', { timeout });
      await button('Download CSV').click({ timeout });
      return readFileSync(await (await saved).path(), 'utf8')
        .split('\r\n')
        .slice(0, -1);
    },
    /** Signs in again from a page that holds a list. */
    async signInInWindow(name) {
      const [window] = await Promise.all([page.waitForEvent('popup'), button('Sign in').click()]);
      if (name) await window.getByRole('button', { name: `${name}@example.com` }).click();
      await page.getByText(/^Signed in/).waitFor();
    },
    /** Holds the present state to WCAG AA, wide in light and narrow in dark. `SCREENSHOTS` is a folder for pictures. */
    async expectAccessible(state, screens = SCREENS) {
      await page.evaluate(axe.source);
      for (const [colorScheme, width, height] of screens) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ width, height });
        const found = await page.evaluate(async () => {
          const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
          const { violations } = await window.axe.run({ runOnly, preload: false });
          const isTooWide = document.documentElement.scrollWidth > window.innerWidth;
          return { isTooWide, violations: violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`) };
        });
        if (process.env.SCREENSHOTS) {
          await page.screenshot({
            path: join(process.env.SCREENSHOTS, `desk-${state}-${colorScheme}.png`),
            fullPage: true,
          });
        }
        expect(found, `${state}, ${colorScheme}`).toEqual({ isTooWide: false, violations: [] });
      }
    },
  };
}

/** The page in front of the sandbox, with the service's audit lines so far. */
export async function openSandboxDesk(env, options) {
  let output = () => '';
  const onService = (service) => {
    output = service.output;
  };
  const desk = await openDesk(await startDesk(await startTestSandbox(), { env, onService }), options);
  return { ...desk, audit: () => (output().match(/^.*"audit".*\n/gm) ?? []).map((line) => JSON.parse(line)) };
}

export async function openScriptedDesk(script, env) {
  const rsa = await startScriptedRsa(script);
  return { ...(await openDesk(await startDesk(rsa, { env }))), calls: rsa.calls };
}

export const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
