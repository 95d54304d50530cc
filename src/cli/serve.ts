import { parseArgs } from 'node:util';
import { loadEnv } from '../settings/env.js';
import { readSettings } from '../settings/index.js';
import { createLogs } from './log.js';
import { stopSignal } from './process.js';
import { startService } from './service.js';
import { setV8Flags } from './v8-flags.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const settings = readSettings(loadEnv());
  const logs = await createLogs(settings.logLevel);
  const { log } = logs;
  setV8Flags();
  const stopped = stopSignal();
  const service = await startService(settings, logs);
  log.info({ tenant: settings.tenant.apiRoot }, `Listening at ${service.origin}/graphql`);
  if (!settings.auth) log.warn("AUTH=none: whoever can reach this port can read every user's authenticators");

  await stopped;
  log.info('Stopping, once running requests have finished');
  await service.close();
  await logs.close();
}
