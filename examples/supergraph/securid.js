import { createLogs } from '../../dist/cli/log.js';
import { startService } from '../../dist/cli/service.js';
import { startSandbox } from '../../dist/sandbox/server.js';
import { demoExamples } from '../../dist/server/pages/examples.js';
import { readSettings } from '../../dist/settings/index.js';

/**
 * The service in front of the sandbox, with no caller check. It runs in this process only so that one command
 * starts and stops everything. A deployment runs `securid-graphql serve` with the same settings.
 */
export async function startSecurid(federationKey) {
  const sandbox = await startSandbox();
  const settings = readSettings({
    FEDERATION_KEY: federationKey,
    FEDERATION_TYPE: 'Employee',
    FEDERATION_PREFIX: 'Mfa',
    FEDERATION_PATH: '/subgraph',
    RSA_KEY: sandbox.keyFile,
    AUTH: 'none',
    PORT: '0',
  });
  const service = await startService(settings, await createLogs('error'), { examples: demoExamples() });
  return {
    url: `${service.origin}/subgraph`,
    deskUrl: `${service.origin}/desk`,
    async close() {
      await service.close();
      await sandbox.close();
    },
  };
}
