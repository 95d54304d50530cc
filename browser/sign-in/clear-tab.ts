// A tab is cleared by loading it anew, so no part of a page has to know how to forget.
import { emptyStorage, stopStoring } from './storage';

let isLeaving = false;

/** The page is gone from the screen at once, however long the next one takes to load. */
async function leave(nextUrl?: Promise<URL | undefined>): Promise<void> {
  if (isLeaving) return;
  isLeaving = true;
  stopStoring();
  document.body.replaceChildren('Loading…');
  location.replace((await nextUrl) ?? location.origin + location.pathname);
}

/** Returns the tab to a first visit, by way of `nextUrl` if that gives an address. */
export function clearTab(nextUrl?: Promise<URL | undefined>): void {
  emptyStorage();
  void leave(nextUrl);
}

// This listener comes first, so that no "Leave this page?" can keep the old page alive.
addEventListener('beforeunload', (event) => isLeaving && event.stopImmediatePropagation(), { capture: true });

// A page in the back/forward cache hears of no sign-out, so it is never used again.
addEventListener('pageshow', ({ persisted }) => {
  if (!persisted) return;
  isLeaving = false;
  void leave();
});
