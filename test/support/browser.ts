import { onTestFinished } from 'vitest';
import { launchChromium } from '../servers/chromium.js';

export { signInAs } from '../servers/chromium.js';

/** A worker's tests share one. It ends with the worker, when its pipe closes. */
let browser = null;

/** A page in headless Chromium, with cookies, storage and a cache of its own, until the test ends. */
export async function openPage(options = {}) {
  browser ??= launchChromium();
  const context = await (await browser).newContext({ viewport: { width: 1280, height: 720 }, ...options });
  onTestFinished(() => context.close());
  return context.newPage();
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

/** Presses "Sign out", and waits for the page that takes this one's place. */
export const signOut = (page) =>
  Promise.all([
    page.waitForEvent('load'),
    page.getByRole('button', { name: 'Sign out', exact: true }).click(),
  ]);

/** All that the page's origin has in local storage, in this tab's session storage and in cookies, as one text. */
export const storedIn = (page) =>
  page.evaluate(() => JSON.stringify([localStorage, sessionStorage, document.cookie]));

/** Fills `localStorage` or `sessionStorage` to its last character, as another app on the origin might. */
export const fillStorage = (page, kind) =>
  page.evaluate((kind) => {
    let filler = '';
    for (let step = 2 ** 23; step >= 1; step /= 2) {
      try {
        window[kind].setItem('filler', filler + 'x'.repeat(step));
        filler += 'x'.repeat(step);
      } catch {
        // Too much, so half as much is tried next.
      }
    }
  }, kind);
