import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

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

/** A loopback port on which nothing listens. It is below those that the system hands out, or another test could get it. */
export async function freePort() {
  const [server, port] = [createServer(), randomInt(11_000, 32_000)];
  const isFree = await once(server.listen(port, '127.0.0.1'), 'listening').then(Boolean, () => false);
  if (!isFree) return freePort();
  await once(server.close(), 'close');
  return port;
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
