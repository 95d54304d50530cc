import { once } from 'node:events';
import { createServer } from 'node:http';

/** Serves a GraphQL handler on loopback. Port 0 is any free one. */
export async function listen(handler, port = 0) {
  const server = createServer(handler);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/graphql`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
