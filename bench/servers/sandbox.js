import { startSandbox } from '../../dist/sandbox/server.js';
import { directory } from '../harness/people.js';
import { answer } from '../harness/probe.js';
import { FAULTS, PLANS } from './faults.js';

const { faults: plan, ...behaviour } = JSON.parse(process.argv[2]);
const { server, keyFile } = await startSandbox({ ...behaviour, directory });
const [tenant] = server.listeners('request');
const calls = { total: 0, refused: 0, faults: {} };

// A server that sits out a round must not come back to connections that are just being closed.
server.keepAliveTimeout = 0;
server.removeAllListeners('request').on('request', async (request, response) => {
  calls.total += 1;
  const fault = PLANS[plan]?.(calls.total, process.uptime());
  if (fault) {
    calls.faults[fault] = (calls.faults[fault] ?? 0) + 1;
    setTimeout(FAULTS[fault], behaviour.latencyMs, response);
    return;
  }
  await tenant(request, response);
  if (response.statusCode === 429) calls.refused += 1;
});

answer('keyFile', () => keyFile);
answer('calls', () => calls);
