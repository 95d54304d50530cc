import { parseArgs } from 'node:util';
import { EXAMPLE_USER_ID } from '../sandbox/directory.js';
import { startSandbox } from '../sandbox/server.js';
import { demoExamples } from '../server/pages/examples.js';
import { loadEnv } from '../settings/env.js';
import { readSettings } from '../settings/index.js';
import { createLogs } from './log.js';
import { stopSignal } from './process.js';
import { startService } from './service.js';

/** Settings meant for a real deployment. The demo must not reach its tenant, issuer or Redis, or leave loopback. */
const IGNORED = /^(RSA_(KEY|API_URL|OAUTH)|AUTH|SIGN_IN_|GRAPHIQL_|HOST$|REDIS_URL|NODE_|HTTPS_PROXY)/i;

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const env = Object.fromEntries(Object.entries(loadEnv()).filter(([name]) => !IGNORED.test(name)));
  const stopped = stopSignal();
  const sandbox = await startSandbox();
  const settings = readSettings({ ...env, AUTH: 'none', RSA_KEY: sandbox.keyFile });
  const logs = await createLogs(settings.logLevel);
  const service = await startService(settings, logs, {
    examples: demoExamples(settings.isOnlySubgraph ? settings.federation : undefined),
    me: { kind: 'id', value: EXAMPLE_USER_ID },
  });
  const desk = settings.helpDesk ? `\nIts help desk page is at ${service.origin}/desk` : '';
  const subgraph = settings.federationPath
    ? `\nIts subgraph is at ${service.origin}${settings.federationPath}`
    : '';
  console.log(`The demo is at ${service.origin}/graphql${desk}${subgraph}
All of its data is invented: it talks to a stand-in for RSA, not to a tenant. Stop it with Ctrl+C.`);

  await stopped;
  await service.close();
  await sandbox.close();
  await logs.close();
}
