import { once } from 'node:events';

const HOST = '127.0.0.1';

/** Listens on this loopback port, or on any free one if it is taken, and gives the origin. */
export async function listen(server, port) {
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    if (error.code !== 'EADDRINUSE') throw error;
    console.log(`Port ${port} is taken, so another is used.`);
    await once(server.listen(0, HOST), 'listening');
  }
  return `http://${HOST}:${server.address().port}`;
}
