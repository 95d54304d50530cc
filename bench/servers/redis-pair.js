// A primary and its replica behind one address, as a managed Redis has them.
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { Redis } from 'ioredis';
import { freePort } from '../../test/servers/free-port.js';
import { runRedis } from '../../test/servers/redis.js';
import { answer, exitOnSignal, stopAnnouncing } from '../harness/probe.js';

async function startNode(port, args = []) {
  // A replica writes what it is sent to disk. A new folder keeps a restarted node empty.
  const dir = mkdtempSync(join(process.argv[2], 'redis-'));
  return { port, ...(await runRedis(port, dir, { args: ['--repl-diskless-sync-delay', '0', ...args] })) };
}

async function replicaOf({ port }, ...target) {
  const client = new Redis(port, '127.0.0.1');
  await client.replicaof(...target);
  client.disconnect();
}

stopAnnouncing();
exitOnSignal();
let primary = await startNode(await freePort());
let replica = await startNode(await freePort(), ['--replicaof', '127.0.0.1', String(primary.port)]);
let refusedWrites = 0;

// Only new connections follow a failover, as when a DNS name moves.
const forwarder = createServer({ noDelay: true }, (client) => {
  const node = connect({ host: '127.0.0.1', port: primary.port, noDelay: true });
  pipeline(client, node, client, () => {});
  node.on('data', (chunk) => {
    refusedWrites += String(chunk).split('-READONLY').length - 1;
  });
});

answer('signal', (signal) => primary.child.kill(signal));
answer('kill', () => primary.stop());
answer('restart', async () => {
  primary = await startNode(primary.port);
});
answer('failOver', async () => {
  await replicaOf(replica, 'NO', 'ONE');
  [primary, replica] = [replica, primary];
  await replicaOf(replica, '127.0.0.1', primary.port);
});
answer('refusedWrites', () => refusedWrites);

await once(forwarder.listen(0, '127.0.0.1'), 'listening');
process.send({ port: forwarder.address().port });
