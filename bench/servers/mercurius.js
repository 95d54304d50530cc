// The fastest usual way to build this service in Node: Fastify, compiled queries and undici.
import { readFileSync } from 'node:fs';
import { mercuriusFederationPlugin } from '@mercuriusjs/federation';
import Fastify from 'fastify';
import { LRUCache } from 'lru-cache';
import { Pool } from 'undici';
import { identify, startAudit, writeAudit } from './guard.js';
import { apiRoot, headers, MAX_CALLS, toAuthenticator, ttlSeconds } from './upstream.js';

const { origin, pathname } = new URL(apiRoot);
const pool = new Pool(origin, { connections: MAX_CALLS });
const cache = ttlSeconds > 0 ? new LRUCache({ max: 20_000, ttl: ttlSeconds * 1000 }) : undefined;

async function fetchList(key, id, includeBrowsers) {
  const path = `${pathname}users/${encodeURIComponent(id)}/devices?includeBrowsers=${includeBrowsers}`;
  const { statusCode, body } = await pool.request({ method: 'GET', path, headers });
  if (statusCode !== 200) {
    await body.dump();
    throw new Error(`RSA answered ${statusCode}`);
  }
  const list = (await body.json()).map(toAuthenticator);
  cache?.set(key, list);
  return list;
}

// The schema is the service's own, in the Federation 1 form that Mercurius reads.
const schema = readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8')
  .replace(/extend schema\s+@link\(.*\)/, '')
  .replace(/"""[^"]*"""\ntype Query/, 'extend type Query');

const app = Fastify();
await app.register(mercuriusFederationPlugin, {
  schema,
  jit: 1,
  context: async (request) => ({ audit: startAudit(await identify(request.headers)) }),
  resolvers: {
    Query: { user: (_, { id }) => ({ id }) },
    User: {
      __resolveReference: (reference) => reference,
      // RSA has no bulk call, so a loader would have nothing to batch.
      authenticators({ id }, { includeBrowsers }, { audit }) {
        audit.read.push(id);
        const key = `${includeBrowsers} ${id}`;
        return cache?.get(key) ?? fetchList(key, id, includeBrowsers ?? true);
      },
    },
  },
});
app.graphql.addHook('onResolution', async ({ errors }, { audit }) => {
  writeAudit(
    audit,
    errors?.map((error) => error.extensions?.code),
  );
});

await app.listen({ host: '127.0.0.1', port: 0 });
