import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLIENT_ID, printJwk } from '../../dist/sandbox/keys.js';
import { startSandbox } from '../../dist/sandbox/server.js';
import { changingDirectory } from '../harness/changing-people.js';
import { directory } from '../harness/people.js';
import { answer } from '../harness/probe.js';
import { FAULTS, PLANS } from './faults.js';

const { faults, changing, ...behaviour } = JSON.parse(process.argv[2]);
const { server, keyFile, key, issuer, apiUrl } = await startSandbox({
  ...behaviour,
  directory: changing ? changingDirectory : directory,
});
const [tenant] = server.listeners('request');
const calls = { total: 0, refused: 0, faults: {} };
const seenTokens = new Set();
let revokedTokens = new Set();
let plan = faults;

// A server that sits out a round must not come back to connections that are just being closed.
server.keepAliveTimeout = 0;
server.removeAllListeners('request').on('request', async (request, response) => {
  calls.total += 1;
  const token = request.headers.authorization;
  if (token) seenTokens.add(token);
  const fault = revokedTokens.has(token) ? '403' : PLANS[plan]?.(calls.total, process.uptime(), request);
  if (fault) {
    calls.faults[fault] = (calls.faults[fault] ?? 0) + 1;
    const { latencyMs = 0, maxLatencyMs = latencyMs } = behaviour;
    setTimeout(FAULTS[fault], latencyMs + Math.random() * (maxLatencyMs - latencyMs), response);
    return;
  }
  await tenant(request, response);
  if (response.statusCode === 429) calls.refused += 1;
});

answer('keyFile', () => keyFile);
answer('calls', () => calls);
answer('setPlan', (name) => {
  plan = name;
});
answer('revokeTokens', () => {
  revokedTokens = new Set(seenTokens);
});
answer('oauthSettings', (folder) => {
  const file = join(folder, 'oauth-key.json');
  writeFileSync(file, printJwk(key), { mode: 0o600 });
  return {
    RSA_API_URL: apiUrl,
    RSA_OAUTH_ISSUER: issuer,
    RSA_OAUTH_CLIENT_ID: CLIENT_ID,
    RSA_OAUTH_KEY_FILE: file,
  };
});
