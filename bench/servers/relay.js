// The floor: the same answers with no GraphQL, retries, limits or metrics. It reads only the variables.
import { createServer, get } from 'node:http';
import { identify, startAudit, writeAudit } from './guard.js';
import { agent, apiRoot, headers, toAuthenticator, ttlSeconds } from './upstream.js';

const cache = new Map();

function readText(stream) {
  return new Promise((resolve, reject) => {
    const chunks = [];
    stream.on('data', (chunk) => chunks.push(chunk));
    stream.on('end', () => resolve(Buffer.concat(chunks).toString()));
    stream.on('error', reject);
  });
}

async function fetchUser(id) {
  const url = `${apiRoot}users/${encodeURIComponent(id)}/devices?includeBrowsers=true`;
  const response = await new Promise((resolve, reject) => {
    get(url, { agent, headers }, resolve).on('error', reject);
  });
  const user = { id, authenticators: JSON.parse(await readText(response)).map(toAuthenticator) };
  if (ttlSeconds > 0) cache.set(id, { user, expiresAt: performance.now() + ttlSeconds * 1000 });
  return user;
}

function userOf({ id }) {
  const entry = cache.get(id);
  return entry?.expiresAt > performance.now() ? entry.user : fetchUser(id);
}

createServer(async (request, response) => {
  try {
    const { variables } = JSON.parse(await readText(request));
    const audit = startAudit(await identify(request.headers));
    const data = variables.representations
      ? { _entities: await Promise.all(variables.representations.map(userOf)) }
      : { user: await userOf(variables) };
    audit.read = (variables.representations ?? [variables]).map(({ id }) => id);
    writeAudit(audit);
    response.setHeader('content-type', 'application/json').end(JSON.stringify({ data }));
  } catch (error) {
    response.writeHead(502).end(error.message);
  }
}).listen(0, '127.0.0.1');
