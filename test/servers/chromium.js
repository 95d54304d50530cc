import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The headless shell comes first: it has the same engine, and takes less CPU. */
export function findChromium() {
  const candidates = ['chromium-headless-shell', 'chromium'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((dir) => join(dir, name)),
  );
  const path = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!path) throw new Error('No chromium on PATH. Install it, or set CHROMIUM to a browser of that family.');
  return path;
}

export const launchChromium = () =>
  chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });

/** Signs in at the help desk example's provider, from a page that has a "Sign in" button. */
export async function signInAs(page, name) {
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: `${name}@example.com` }).click();
  await page.getByText(/^Signed in/).waitFor();
}
