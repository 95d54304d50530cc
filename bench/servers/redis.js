// Holds a redis-server, which by itself would not notice that the bench is gone.
import { stopAnnouncing } from '../harness/probe.js';
import { freePort } from './free-port.js';
import { startRedis } from './start-redis.js';

stopAnnouncing();
const port = await freePort();
const redis = await startRedis(port);
redis.on('close', (code) => process.exit(code ?? 1));
process.send({ port });
