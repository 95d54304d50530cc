import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

function findChromium() {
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
  return browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
}

/** Signs in at the help desk example's provider, from a page that has a "Sign in" button. */
export async function signInAs(page, name) {
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: `${name}@example.com` }).click();
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
}
