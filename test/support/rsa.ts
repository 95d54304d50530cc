import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { CLIENT_ID, generateKey, printJwk, printKeyFile } from '../../src/sandbox/keys.js';
import { startSandbox } from '../../src/sandbox/server.js';
import { tempFile } from './files.js';
import { listenForTest } from './http.js';

export const key = await generateKey();

export const device = (id, more = {}) => ({
  id: `device-of-${id}`,
  name: 'Phone',
  osType: 'iOS',
  registeredDate: '2020-01-02T03:04:05.000Z',
  ...more,
});

export const reply = (status, body = {}, headers = {}) => ({ status, body, headers });

export const NO_LOCKS = {
  isTokenLocked: false,
  isSmsLocked: false,
  isVoiceLocked: false,
  isApproveLocked: false,
  isFingerprintLocked: false,
};
export const HEALTHY_ACCOUNT = { userStatus: 'Enabled', markDeleted: false, ...NO_LOCKS };

/** Everyone exists and has one device. A lookup of `ana@example.com` or of `ana` finds `id-ana`. */
export function usualReply({ id, lookup, isHardware, isEvents }) {
  if (isEvents) return reply(200, []);
  if (isHardware)
    return reply(200, { devices: [], fidoTokens: [], sidTokens: [{ tokenSerialNumber: `token-of-${id}` }] });
  if (!lookup) return reply(200, [device(id)]);
  const name = (lookup.email ?? lookup.username).split('@')[0];
  return reply(200, { id: `id-${name}`, emailAddress: `${name}@example.com`, principalUsername: name });
}

/** As `usualReply`, for people who have no finding. */
export function healthyReply(call) {
  if (call.isHardware) return reply(200, { sidTokens: [] });
  return call.lookup ? reply(200, { ...usualReply(call).body, ...HEALTHY_ACCOUNT }) : usualReply(call);
}

export const signInEvent = (minutesAgo, eventLevel, eventDescription) => ({
  eventLogDate: new Date(Date.now() - minutesAgo * 60_000).toISOString(),
  eventLevel,
  eventDescription,
});

/** Gives these replies in turn, and the usual one from then on. */
export function inTurn(...replies) {
  return (call) => replies.shift() ?? usualReply(call);
}

/**
 * A plain HTTP server that records its calls and answers as `script` says, for what the sandbox would never send.
 * A script that gives no reply has dealt with `call.res` itself, or leaves the call hanging.
 */
export async function startScriptedRsa(script = usualReply) {
  const calls = [];
  const server = createServer(async (req, res) => {
    const body = await text(req);
    const segment = /users\/([^/]*)\/(?:devices|authlogs)/.exec(req.url)?.[1];
    const call = {
      url: req.url,
      headers: req.headers,
      body,
      res,
      socket: req.socket,
      token: req.headers.authorization?.replace('Bearer ', ''),
      id: segment && decodeURIComponent(segment),
      isHardware: req.url.includes('/v2/'),
      isEvents: req.url.endsWith('/authlogs/'),
      lookup: req.url.endsWith('/lookup') ? JSON.parse(body) : undefined,
    };
    calls.push(call);
    const answer = await script(call);
    if (!answer) return;
    const raw = typeof answer.body === 'string' || Buffer.isBuffer(answer.body);
    res.writeHead(answer.status, { 'content-type': 'application/json', ...answer.headers });
    res.end(raw ? answer.body : JSON.stringify(answer.body));
  });
  const origin = `http://127.0.0.1:${await listenForTest(server)}`;
  return { calls, origin, keyFile: printKeyFile(key, `${origin}/AdminInterface/restapi`) };
}

/** The sandbox until the test ends, with the URL of each call that it got. */
export async function startTestSandbox(options = {}) {
  const sandbox = await startSandbox({ key, ...options });
  const calls = [];
  sandbox.server.on('request', (req) => calls.push(req.url));
  onTestFinished(sandbox.close);
  return { ...sandbox, calls };
}

/** Holds whoever awaits `opened` until the test calls `open`. */
export function createGate() {
  const gate = {};
  gate.opened = new Promise((resolve) => {
    gate.open = resolve;
  });
  return gate;
}

/** The settings of an OAuth client of this sandbox. */
export function oauthSettings({ issuer, apiUrl }, clientKey = key) {
  return {
    RSA_OAUTH_ISSUER: issuer,
    RSA_OAUTH_CLIENT_ID: CLIENT_ID,
    RSA_OAUTH_KEY_FILE: tempFile(printJwk(clientKey)),
    RSA_API_URL: apiUrl,
  };
}
