import type { Outgoing } from '../http/transport.js';
import { RsaFailure } from './failure.js';
import { type Authenticator, readAuthenticators } from './read-authenticators.js';
import { readEvents, type SignInEvent } from './read-events.js';
import { type HardwareToken, readHardwareTokens } from './read-hardware-tokens.js';
import { readSearch, SEARCH_SIZE, type Search } from './read-search.js';
import { type Identity, readUser } from './read-user.js';
import type { NameKind } from './user-key.js';

export const API_CALLS = ['devices', 'hardware-tokens', 'events', 'lookup', 'search'] as const;
export type ApiCall = (typeof API_CALLS)[number];

export interface Call<T = unknown> {
  name: ApiCall;
  /** Whom it is about. */
  subject: string;
  url: string;
  body?: string;
  /** Reads the JSON of a 200, or throws an `RsaFailure`. */
  read(body: unknown): T;
  /** Gives the failure that a 404 stands for, where this call's means less than its words say. */
  notFound?(failure: RsaFailure): RsaFailure;
  /** The call to make in its place if it gets a 404. */
  fallback?: Call<T>;
}

/** The URL that version 1 calls start with, from the tenant's address with any of the endings that RSA uses. */
export function apiRootOf(address: string): string {
  const { origin, pathname } = new URL(address);
  const prefix = pathname.replace(/(\/AdminInterface)?(\/restapi(\/v\d+)?)?\/*$/i, '');
  return `${origin}${prefix}/AdminInterface/restapi/v1`;
}

const version2 = (apiRoot: string): string => apiRoot.replace(/v1$/, 'v2');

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
  const url = `${version2(apiRoot)}/users/${encodeURIComponent(userId)}/devices`;
  return { name: 'hardware-tokens', subject: userId, url, read: readHardwareTokens };
}

/** It may say that the user is missing, but never shows that they have no events. */
const eventsNotFound = (failure: RsaFailure): RsaFailure =>
  failure.details.missing === 'user' ? failure : new RsaFailure('status', { status: 404 });

/** RSA documents the path with its last slash. */
export function eventsCall(apiRoot: string, userId: string): Call<SignInEvent[]> {
  const url = `${apiRoot}/users/${encodeURIComponent(userId)}/authlogs/`;
  return { name: 'events', subject: userId, url, read: readEvents, notFound: eventsNotFound };
}

/** What each of a user's lists holds. */
export interface Items {
  authenticators: Authenticator;
  withoutBrowsers: Authenticator;
  hardwareTokens: HardwareToken;
  events: SignInEvent;
}
export type ListName = keyof Items;

/** The kind of call that gets each list, and the call itself. */
export const LISTS: {
  [List in ListName]: [ApiCall, (apiRoot: string, userId: string) => Call<Items[List][]>];
} = {
  authenticators: ['devices', (apiRoot, userId) => devicesCall(apiRoot, userId, true)],
  withoutBrowsers: ['devices', (apiRoot, userId) => devicesCall(apiRoot, userId, false)],
  hardwareTokens: ['hardware-tokens', hardwareTokensCall],
  events: ['events', eventsCall],
};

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
  const fallback = { ...call, url: `${version2(apiRoot)}${path}&pageNumber=0`, notFound: () => NO_SEARCH };
  return { ...call, url: apiRoot + path, fallback };
}

/** Gets a call's JSON by `send`, and reads it. */
export async function makeCall<T>(call: Call<T>, send: (call: Call<T>) => Promise<unknown>): Promise<T> {
  try {
    return call.read(await send(call));
  } catch (error) {
    if (!(error instanceof RsaFailure && error.reason === 'status' && error.details.status === 404))
      throw error;
    if (call.fallback) return makeCall(call.fallback, send);
    throw call.notFound?.(error) ?? error;
  }
}

export function toOutgoing({ url, body }: Call, token: string, deadline: number): Outgoing {
  const headers: Record<string, string> = { authorization: `Bearer ${token}` };
  if (body !== undefined) headers['content-type'] = 'application/json';
  return { url, headers, body, deadline };
}
