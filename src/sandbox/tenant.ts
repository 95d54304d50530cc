import type { KeyObject } from 'node:crypto';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { createApiKeyCheck } from './api-key.js';
import { createDirectory, type Directory } from './directory.js';
import { createTokenEndpoint, DEVICES_SCOPE, EVENTS_SCOPE, LOOKUP_SCOPE } from './oauth.js';
import { createQuota, type QuotaShape } from './quota.js';
import { forbidden, problem, type Reply, tooManyRequests } from './replies.js';
import { listDevices, listEvents, lookUpUser, type Readings, searchUsers } from './users-api.js';

export const API_PATH = '/AdminInterface/restapi';
export const ISSUER_PATH = '/oauth';

interface Asked {
  directory: Directory;
  readings: Readings;
  url: URL;
  /** The user id in the path, if there is one. */
  id: string;
  body: string;
}

/** Each call's method and path below `API_PATH`, with the OAuth scope that it needs. */
const ROUTES: [route: RegExp, scope: string, answer: (asked: Asked) => Reply | undefined][] = [
  [
    /^GET \/v1\/users\/([^/]*)\/devices$/,
    DEVICES_SCOPE,
    ({ directory, readings, id, url }) => listDevices(directory, readings, id, url, 1),
  ],
  [
    /^GET \/v2\/users\/([^/]*)\/devices$/,
    DEVICES_SCOPE,
    ({ directory, readings, id, url }) => listDevices(directory, readings, id, url, 2),
  ],
  [
    /^GET \/v1\/users\/([^/]+)\/authlogs\/$/,
    EVENTS_SCOPE,
    ({ directory, id, url }) => listEvents(directory, id, url),
  ],
  [/^POST \/v1\/users\/lookup$/, LOOKUP_SCOPE, ({ directory, body }) => lookUpUser(directory, body)],
  [
    /^POST \/v[12]\/users\/search$/,
    LOOKUP_SCOPE,
    ({ directory, body, url }) => searchUsers(directory, body, url),
  ],
];

export interface Behaviour extends Partial<Readings> {
  latencyMs?: number;
  /** With this, each answer takes a random time from `latencyMs` up to it. */
  maxLatencyMs?: number;
  /** Calls allowed in a window. */
  quota?: number;
  quotaWindowMs?: number;
  quotaShape?: QuotaShape;
  /** Whether a call over the quota is told when to come back. */
  retryAfter?: boolean;
  directory?: Directory;
  /** The OAuth client's key, where it is not the API key. */
  oauthKey?: KeyObject;
  /** The scopes that the OAuth client may ask for. */
  scopes?: string[];
}

function send(response: ServerResponse, { status, body, headers }: Reply): void {
  const isPage = typeof body === 'string';
  response.statusCode = status;
  response.setHeader('content-type', isPage ? 'text/html' : 'application/json');
  for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, value);
  response.end(isPage ? body : JSON.stringify(body));
}

const hasType = (request: IncomingMessage, type: string): boolean =>
  request.headers['content-type']?.startsWith(type) ?? false;

/** Answers as the tenant at `origin` would. */
export function createTenant(origin: string, key: KeyObject, behaviour: Behaviour = {}): RequestListener {
  const {
    latencyMs = 0,
    maxLatencyMs = latencyMs,
    retryAfter = true,
    directory = createDirectory(),
  } = behaviour;
  const readings: Readings = { single: behaviour.single ?? 'array', none: behaviour.none ?? 'empty' };
  const { quota, quotaWindowMs, quotaShape } = behaviour;
  const waitForQuota = quota === undefined ? () => 0 : createQuota(quota, quotaWindowMs, quotaShape);
  const checkApiKey = createApiKeyCheck(key, origin + API_PATH);
  const oauth = createTokenEndpoint(
    behaviour.oauthKey ?? key,
    `${origin}${ISSUER_PATH}/token`,
    behaviour.scopes ?? [DEVICES_SCOPE, LOOKUP_SCOPE, EVENTS_SCOPE],
  );

  async function refusalOf(request: IncomingMessage, scope: string): Promise<string | undefined> {
    const token = /^Bearer (\S+)$/.exec(request.headers.authorization ?? '')?.[1] ?? '';
    const grant = oauth.grantOf(token);
    if (!grant) return checkApiKey(token);
    if (grant.expiresAt < Date.now()) return 'Expired Access Token is not allowed';
    return grant.scopes.includes(scope) ? undefined : 'Not authorized to perform the request';
  }

  async function answer(request: IncomingMessage): Promise<Reply | undefined> {
    const url = new URL(origin + request.url);
    const isPost = request.method === 'POST';
    if (isPost && url.pathname === `${ISSUER_PATH}/token`) {
      if (!hasType(request, 'application/x-www-form-urlencoded')) return problem(415, 'Send a form.');
      return oauth.issue(new URLSearchParams(await text(request)));
    }

    const line = url.pathname.startsWith(API_PATH)
      ? `${request.method} ${url.pathname.slice(API_PATH.length)}`
      : '';
    const [route, scope, respond] = ROUTES.find(([pattern]) => pattern.test(line)) ?? [];
    if (!route || !scope || !respond) return { status: 404, body: '<!doctype html><title>Not Found</title>' };

    const refusal = await refusalOf(request, scope);
    if (refusal) return forbidden(refusal, url.pathname);
    const waitMs = waitForQuota();
    if (waitMs > 0) return tooManyRequests(retryAfter ? Math.ceil(waitMs / 1000) : undefined);
    if (isPost && !hasType(request, 'application/json')) return problem(415, 'Send JSON.');
    const id = decodeURIComponent(route.exec(line)?.[1] ?? '');
    return respond({ directory, readings, url, id, body: isPost ? await text(request) : '' });
  }

  return async (request, response) => {
    const reply = await answer(request).catch(() => problem(400, 'The request cannot be read.'));
    if (maxLatencyMs > 0) await sleep(latencyMs + Math.random() * (maxLatencyMs - latencyMs));
    if (reply) send(response, reply);
  };
}
