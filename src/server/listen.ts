import { once } from 'node:events';
import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Longer than load balancers keep a connection (Google's 600 s), so that they close it first and never get a reset. */
const KEEP_ALIVE_MS = 620_000;
const UPLOAD_MS = 30_000;
/** A token with 200 groups is over Node's default of 16 kB. */
export const MAX_HEADER_BYTES = 65_536;
const OPTIONS = {
  keepAliveTimeout: KEEP_ALIVE_MS,
  requestTimeout: UPLOAD_MS,
  maxHeaderSize: MAX_HEADER_BYTES,
  // By default Node looks for requests that are past their time only every 30 s.
  connectionsCheckingInterval: 500,
};

export interface Listener {
  origin: string;
  /** Goes on serving, but has each client close its connection after the next answer. */
  drain(): void;
  /** Stops listening, lets running requests finish, and cuts off what is left after `graceMs`. */
  close(graceMs: number): Promise<void>;
}

/**
 * On Node 20, a pipelined response that is still waiting for the connection gets no `close` when that ends.
 * Node 24 sends one as well as ours, so a listener that must not run twice is added with `once`.
 */
function closeWithConnection(res: ServerResponse): void {
  const connection = res.req.socket.setMaxListeners(0);
  const close = (): boolean => res.emit('close');
  connection.once('close', close);
  res.once('socket', () => connection.off('close', close));
}

export async function listen(route: RequestListener, port: number, host: string): Promise<Listener> {
  let draining = false;
  let closing = false;
  const server = createServer(OPTIONS, (req, res) => {
    if (!res.socket) closeWithConnection(res);
    running.add(res.once('close', onClose));
    if (draining) res.setHeader('connection', 'close');
    route(req, res);
  });
  const running = new Set<ServerResponse>();

  function onClose(this: ServerResponse): void {
    running.delete(this);
    // Idle connections too, and those that a browser opened in advance, which Node does not count as idle.
    if (closing && running.size === 0) server.closeAllConnections();
  }

  function drain(): void {
    draining = true;
    for (const res of running) if (!res.headersSent) res.setHeader('connection', 'close');
  }

  // With no host, Node listens on `::` for both IPv6 and IPv4, and on 0.0.0.0 where there is no IPv6.
  await once(server.listen(port, host === '::' ? undefined : host), 'listening');
  const { address, family, port: bound } = server.address() as AddressInfo;
  return {
    origin: `http://${family === 'IPv6' ? `[${address}]` : address}:${bound}`,
    drain,
    async close(graceMs) {
      closing = true;
      drain();
      const cutOff = setTimeout(() => server.closeAllConnections(), running.size > 0 ? graceMs : 0);
      await new Promise((resolve) => server.close(resolve));
      // The server closes before its last responses do, and those still have their audit lines to write.
      await Promise.all([...running].map((res) => new Promise((resolve) => res.once('close', resolve))));
      clearTimeout(cutOff);
    },
  };
}
