// Holds a redis-server, which by itself would not notice that the bench is gone.
import { freePort } from '../../test/servers/free-port.js';
import { runRedis } from '../../test/servers/redis.js';
import { exitOnSignal, stopAnnouncing } from '../harness/probe.js';

stopAnnouncing();
exitOnSignal();
const port = await freePort();
const { exited } = await runRedis(port, process.argv[2]);
process.send({ port });
process.exit((await exited).status ?? 1);
