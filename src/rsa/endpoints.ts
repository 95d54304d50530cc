// The calls that we make to RSA's API: for each its URL, its body and the reader of its answer.
import { toVersion2 } from './api-root.js';
import type { Call } from './call.js';
import { RsaFailure } from './failure.js';
import { type Authenticator, readAuthenticators } from './read-authenticators.js';
import { readEvents, type SignInEvent } from './read-events.js';
import { type HardwareToken, readHardwareTokens } from './read-hardware-tokens.js';
import { readSearch, SEARCH_SIZE, type Search } from './read-search.js';
import { type Identity, readUser } from './read-user.js';
import type { NameKind } from './user-key.js';

export function devicesCall(
  apiRoot: string,
  userId: string,
  includeBrowsers: boolean,
): Call<Authenticator[]> {
  const url = `${apiRoot}/users/${encodeURIComponent(userId)}/devices?includeBrowsers=${includeBrowsers}`;
  return { name: 'devices', subject: userId, url, read: (body) => readAuthenticators(body, userId) };
}

/** Version 2 of the devices call, which alone lists SecurID 700 tokens. */
export function hardwareTokensCall(apiRoot: string, userId: string): Call<HardwareToken[]> {
  const url = `${toVersion2(apiRoot)}/users/${encodeURIComponent(userId)}/devices`;
  return { name: 'hardware-tokens', subject: userId, url, read: readHardwareTokens };
}

/** A 404 for events may say that the user is missing, but never shows that they have no events. */
const eventsNotFound = (failure: RsaFailure): RsaFailure =>
  failure.details.missing === 'user' ? failure : new RsaFailure('status', { status: 404 });

/** RSA documents the path with its last slash. */
export function eventsCall(apiRoot: string, userId: string): Call<SignInEvent[]> {
  const url = `${apiRoot}/users/${encodeURIComponent(userId)}/authlogs/`;
  return { name: 'events', subject: userId, url, read: readEvents, notFound: eventsNotFound };
}

/** Never add `searchUnsynched`: it makes RSA synchronise the user, which is a write. */
export function lookupCall(apiRoot: string, kind: NameKind, name: string): Call<Identity> {
  const url = `${apiRoot}/users/lookup`;
  return { name: 'lookup', subject: name, url, body: JSON.stringify({ [kind]: name }), read: readUser };
}

/** RSA lists no 404 for a search, so one is about the route, and never means that no one was found. */
const NO_SEARCH = new RsaFailure('unreadable', {
  status: 404,
  hint: 'this tenant, or a proxy on the way, may lack the search',
});

/** RSA's present documentation has only version 2 of the search, so a tenant may lack either. */
export function searchCall(apiRoot: string, text: string): Call<Search> {
  const path = `/users/search?pageSize=${SEARCH_SIZE}`;
  const call = {
    name: 'search',
    subject: text,
    body: JSON.stringify({ emailLike: text }),
    read: readSearch,
  } as const;
  const fallback = { ...call, url: `${toVersion2(apiRoot)}${path}&pageNumber=0`, notFound: () => NO_SEARCH };
  return { ...call, url: apiRoot + path, fallback };
}
