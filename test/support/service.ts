import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { startService } from '../../src/cli/service.js';
import { readSettings } from '../../src/settings/index.js';
import { ask } from './http.js';
import { startScriptedRsa } from './rsa.js';

export const ONE_USER = 'query ($id: ID!) { user(id: $id) { authenticators { id } } }';
export const MANY_USERS = 'query ($ids: [ID!]!) { users(ids: $ids) { id authenticators { id } } }';

export const manyIds = (count, prefix = 'u') =>
  Array.from({ length: count }, (_, index) => `${prefix}${index}`);

/** The service in this process, on a free port, until the test ends. `env` holds its settings. */
export async function serve(env) {
  const settings = readSettings({ PORT: '0', AUTH: 'none', ...env });
  const logs = [];
  const log = pino({ level: settings.logLevel }, { write: (line) => logs.push(JSON.parse(line)) });
  const { origin, close } = await startService(settings, { log, audit: { log, isFull: () => false } });
  onTestFinished(close);
  const url = `${origin}/graphql`;
  const metrics = async () => (await fetch(`${origin}/metrics`)).text();
  return {
    origin,
    url,
    logs,
    metrics,
    query: (query, options) => ask(url, query, options),
    user: (id, options) => ask(url, ONE_USER, { ...options, variables: { id } }),
    users: (ids, options) => ask(url, MANY_USERS, { ...options, variables: { ids } }),
    async metric(name) {
      const line = (await metrics()).split('\n').find((entry) => entry.startsWith(`securid_${name} `));
      return line && Number(line.split(' ').at(-1));
    },
  };
}

/** The service in front of a scripted RSA. */
export async function serveScripted(script, env = {}) {
  const rsa = await startScriptedRsa(script);
  return { ...(await serve({ RSA_KEY: rsa.keyFile, ...env })), rsa, calls: rsa.calls };
}
