import type { Outgoing } from '../http/transport.js';
import { type Authenticator, readAuthenticators } from './read-authenticators.js';
import { type HardwareToken, readHardwareTokens } from './read-hardware-tokens.js';
import { readSearch, SEARCH_SIZE, type Search } from './read-search.js';
import { type Identity, readUser } from './read-user.js';
import type { NameKind } from './user-key.js';

export const API_CALLS = ['devices', 'hardware-tokens', 'lookup', 'search'] as const;
export type ApiCall = (typeof API_CALLS)[number];

export interface Call<T = unknown> {
  name: ApiCall;
  /** Whom it is about. */
  subject: string;
  url: string;
  body?: string;
  /** Reads the JSON of a 200, or throws an `RsaFailure`. */
  read(body: unknown): T;
}

/** The URL that version 1 calls start with, from the tenant's address with any of the endings that RSA uses. */
export function apiRootOf(address: string): string {
  const { origin, pathname } = new URL(address);
  const prefix = pathname.replace(/(\/AdminInterface)?(\/restapi(\/v\d+)?)?\/*$/i, '');
  return `${origin}${prefix}/AdminInterface/restapi/v1`;
}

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
  const url = `${apiRoot.replace(/v1$/, 'v2')}/users/${encodeURIComponent(userId)}/devices`;
  return { name: 'hardware-tokens', subject: userId, url, read: readHardwareTokens };
}

/** Never add `searchUnsynched`: it makes RSA synchronise the user, which is a write. */
export function lookupCall(apiRoot: string, kind: NameKind, name: string): Call<Identity> {
  const url = `${apiRoot}/users/lookup`;
  return { name: 'lookup', subject: name, url, body: JSON.stringify({ [kind]: name }), read: readUser };
}

export function searchCall(apiRoot: string, text: string): Call<Search> {
  const url = `${apiRoot}/users/search?pageSize=${SEARCH_SIZE}`;
  return { name: 'search', subject: text, url, body: JSON.stringify({ emailLike: text }), read: readSearch };
}

export function toOutgoing({ url, body }: Call, token: string, deadline: number): Outgoing {
  const headers: Record<string, string> = { authorization: `Bearer ${token}` };
  if (body !== undefined) headers['content-type'] = 'application/json';
  return { url, headers, body, deadline };
}
