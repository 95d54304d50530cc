import { request } from 'node:http';

/** Longer than any `RSA_TIMEOUT_MS` that the bench gives a server. */
const SILENCE_MS = 90_000;

let posted = 0;

/** Posts a query, as each caller in turn. Without an `agent` it has a connection of its own; a `signal` hangs up. */
export function post({ port, tokens }, { body }, options = {}) {
  const { agent = false, signal, token = tokens?.[posted++ % tokens.length], waitSeconds = 0 } = options;
  const headers = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) };
  if (token) headers.authorization = `Bearer ${token}`;
  if (waitSeconds) headers.prefer = `wait=${waitSeconds}`;
  const target = { host: '127.0.0.1', port, path: '/graphql', method: 'POST', headers, agent, signal };
  return new Promise((resolve, reject) => {
    const outgoing = request({ ...target, timeout: SILENCE_MS + waitSeconds * 1000 }, (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk));
      response.on('error', reject);
      response.on('end', () =>
        resolve({
          status: response.statusCode,
          requestId: response.headers['x-request-id'],
          text: Buffer.concat(chunks).toString(),
        }),
      );
    });
    outgoing.on('timeout', () => outgoing.destroy(new Error(`No answer in ${SILENCE_MS / 1000} seconds.`)));
    outgoing.on('error', reject).end(body);
  });
}
