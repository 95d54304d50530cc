import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

export function findChromium() {
  const candidates = process.env.PATH.split(delimiter).map((dir) => join(dir, 'chromium'));
  const path = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!path) throw new Error('No chromium on PATH. Install it, or set CHROMIUM to a browser of that family.');
  return path;
}

/** A page in headless Chromium, until the test ends. */
export async function openPage(options = {}) {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  onTestFinished(() => browser.close());
  return (await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options })).newPage();
}

/** Signs in at the help desk example's provider, from a page that has a "Sign in" button. */
export async function signInAs(page, name) {
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: `${name}@example.com` }).click();
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
}

/** Does what a browser does where site data is blocked: it throws at any mention of its storage. */
export const blockSiteData = (page) =>
  page.context().addInitScript(() => {
    function get() {
      throw new DOMException('Access is denied for this document.', 'SecurityError');
    }
    for (const name of ['localStorage', 'sessionStorage', 'indexedDB'])
      Object.defineProperty(window, name, { get });
  });
