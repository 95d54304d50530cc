import { servicePath } from './paths';
import { openStore, storageIsBlocked } from './storage';

/** What this browser last did on either page. It says nothing about the person. */
export interface SignInCookie {
  last: 'nothing' | 'sign-in' | 'sign-out';
  /** Random, and new at each sign-out. Empty before the first. */
  signOutId: string;
}

/** The longest that browsers allow. */
const MAX_AGE_SECONDS = 400 * 24 * 3600;

/** A cookie is shared by all ports of a host, and by all paths below its own. */
const cookieName = (): string => `sign-in${location.port}${encodeURIComponent(servicePath())}`;

/** Undefined where the browser keeps nothing. */
export function readCookie(): SignInCookie | undefined {
  if (storageIsBlocked()) return undefined;
  const pair = document.cookie.split('; ').find((each) => each.startsWith(`${cookieName()}=`));
  const [, last, signOutId = ''] = /=(nothing|sign-in|sign-out)\.(\w*)$/.exec(pair ?? '') ?? [];
  return last ? { last: last as SignInCookie['last'], signOutId } : undefined;
}

/** It is a cookie because local storage can be full, and a sign-out must never be forgotten for want of room. */
export function writeCookie({ last, signOutId }: SignInCookie): void {
  if (storageIsBlocked()) return;
  const secure = location.protocol === 'https:' ? '; secure' : '';
  const attributes = `path=${servicePath()}; max-age=${MAX_AGE_SECONDS}; samesite=lax${secure}`;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is asynchronous, and the page may be leaving.
  document.cookie = `${cookieName()}=${last}.${signOutId}; ${attributes}`;
}

/** Writes the cookie on a first visit, and extends its life on a later one. */
export function renewCookie(): SignInCookie {
  // Up to version 0.3.0, a sign-out was noted in local storage.
  const notes = openStore('localStorage', 'sign-in:signed-out ');
  const cookie = readCookie() ?? { last: notes.get(servicePath()) ? 'sign-out' : 'nothing', signOutId: '' };
  writeCookie(cookie);
  notes.remove(servicePath());
  return cookie;
}
