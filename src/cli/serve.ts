import { parseArgs } from 'node:util';
import { setV8Flags } from '../server/tunings/v8-flags.js';
import { loadEnv } from '../settings/env.js';
import { readSettings } from '../settings/index.js';
import { describeRedirectUri } from '../settings/pages.js';
import { createLogs } from './log.js';
import { stopSignal } from './process.js';
import { warningsFor } from './warnings.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const env = loadEnv();
  const settings = readSettings(env);
  // Most of a start is spent loading this, so a wrong setting is reported first.
  const { startService } = await import('./service.js');
  const logs = await createLogs(settings.logLevel);
  const { log } = logs;
  setV8Flags();
  const stopped = stopSignal();
  const service = await startService(settings, logs);
  log.info({ tenant: settings.tenant.apiRoot }, `Listening at ${service.origin}/graphql`);
  if (settings.federationPath) log.info(`The subgraph is at ${service.origin}${settings.federationPath}`);
  if (settings.helpDesk) log.info(`The help desk page is at ${service.origin}/desk`);
  if (service.metricsOrigin) log.info(`Metrics are at ${service.metricsOrigin}/metrics`);
  const redirectUri = describeRedirectUri(settings, service.origin);
  if (redirectUri) log.info(redirectUri);
  for (const warning of warningsFor(settings, env)) log.warn(warning);

  await stopped;
  const delay = settings.shutdownDelayMs > 0 ? ` in ${settings.shutdownDelayMs / 1000} s` : '';
  log.info(`Stopping${delay}, once running requests have finished`);
  await service.close();
  await logs.close();
}
