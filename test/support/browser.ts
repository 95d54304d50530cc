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
