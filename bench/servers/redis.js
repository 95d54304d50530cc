// Holds a redis-server, which by itself would not notice that the bench is gone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { stopAnnouncing } from '../harness/probe.js';

stopAnnouncing();
const placeholder = createServer().listen(0, '127.0.0.1');
await once(placeholder, 'listening');
const { port } = placeholder.address();
await once(placeholder.close(), 'close');

const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '']);
process.on('exit', () => redis.kill());
process.on('SIGTERM', () => redis.kill());
redis.on('close', (code) => process.exit(code ?? 1));

for await (const line of createInterface(redis.stdout)) {
  console.log(line);
  if (/ready to accept connections/i.test(line)) process.send({ port });
}
