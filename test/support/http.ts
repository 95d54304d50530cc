import { once } from 'node:events';
import { onTestFinished } from 'vitest';

export { freePort } from '../servers/free-port.js';

/** Listens on a free loopback port until the test ends, and gives the port. */
export async function listenForTest(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}

export function postQuery(url, query, { variables, headers, signal } = {}) {
  return fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ query, variables }),
    signal,
  });
}

export const ask = async (url, query, options) => (await postQuery(url, query, options)).json();

export const codes = (result) => (result.errors ?? []).map((error) => error.extensions.code);
