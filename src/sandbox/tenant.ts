import type { KeyObject } from 'node:crypto';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { createApiKeyCheck } from './api-key.js';
import { createDirectory, type Directory } from './directory.js';
import { createTokenEndpoint, DEVICES_SCOPE, LOOKUP_SCOPE } from './oauth.js';
import { createQuota, type QuotaShape } from './quota.js';
import { forbidden, problem, type Reply, tooManyRequests } from './replies.js';
import { listDevices, lookUpUser, type Readings, searchUsers } from './users-api.js';

export const API_PATH = '/AdminInterface/restapi';
export const ISSUER_PATH = '/oauth';
const DEVICES_PATH = new RegExp(`^${API_PATH}/v([12])/users/([^/]*)/devices$`);
const POSTS = new Map([
  [`${API_PATH}/v1/users/lookup`, lookUpUser],
  [`${API_PATH}/v1/users/search`, searchUsers],
]);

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
    behaviour.scopes ?? [DEVICES_SCOPE, LOOKUP_SCOPE],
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

    const [, version, id] = (request.method === 'GET' && DEVICES_PATH.exec(url.pathname)) || [];
    const findUsers = isPost ? POSTS.get(url.pathname) : undefined;
    if (id === undefined && !findUsers)
      return { status: 404, body: '<!doctype html><title>Not Found</title>' };

    const refusal = await refusalOf(request, findUsers ? LOOKUP_SCOPE : DEVICES_SCOPE);
    if (refusal) return forbidden(refusal, url.pathname);
    const waitMs = waitForQuota();
    if (waitMs > 0) return tooManyRequests(retryAfter ? Math.ceil(waitMs / 1000) : undefined);
    if (!findUsers)
      return listDevices(directory, readings, decodeURIComponent(id ?? ''), url, Number(version));
    if (!hasType(request, 'application/json')) return problem(415, 'Send JSON.');
    return findUsers(directory, await text(request), url);
  }

  return async (request, response) => {
    const reply = await answer(request).catch(() => problem(400, 'The request cannot be read.'));
    if (maxLatencyMs > 0) await sleep(latencyMs + Math.random() * (maxLatencyMs - latencyMs));
    if (reply) send(response, reply);
  };
}
