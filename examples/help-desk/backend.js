import { once } from 'node:events';
import { createServer } from 'node:http';
import { createLogs } from '../../dist/cli/log.js';
import { startService } from '../../dist/cli/service.js';
import { startSandbox } from '../../dist/sandbox/server.js';
import { demoExamples } from '../../dist/server/pages/examples.js';
import { readSettings } from '../../dist/settings/index.js';
import { listen } from './listen.js';
import { CLIENT_ID, createProvider, settingsFor } from './provider.js';

async function findPort(wanted) {
  const probe = createServer();
  const { port } = new URL(await listen(probe, wanted));
  await once(probe.close(), 'close');
  return port;
}

/**
 * Starts the sandbox, an identity provider and the service, and gives the page's settings for them.
 * They run in this process only so that one command starts and stops everything.
 */
export async function startBackend(pageOrigin) {
  // No other setting is passed on, so that a deployment's tenant, Redis or issuer is never reached.
  const { PORT, LOG_LEVEL, RSA_TIMEOUT_MS } = process.env;
  const sandbox = await startSandbox();
  const providerServer = createServer();
  const issuer = await listen(providerServer, 0);
  const settings = readSettings({
    ...settingsFor(issuer),
    SIGN_OUT_AT_PROVIDER: 'true',
    RSA_KEY: sandbox.keyFile,
    CORS_ORIGINS: pageOrigin,
    PORT: await findPort(Number(PORT || 4000)),
    LOG_LEVEL,
    RSA_TIMEOUT_MS,
  });
  const service = await startService(settings, await createLogs(settings.logLevel));
  const url = `${service.origin}/graphql`;
  const desk = `${service.origin}/desk`;
  providerServer.on('request', createProvider({ issuer, redirectUris: [`${pageOrigin}/`, url, desk] }));
  console.log(`The service and its GraphiQL are at ${url}
The service serves the same page itself, at ${desk}
All of its data is invented, as are the people who sign in at ${issuer}. Stop it all with Ctrl+C.`);

  return {
    VITE_GRAPHQL_URL: url,
    VITE_ISSUER: issuer,
    VITE_CLIENT_ID: CLIENT_ID,
    VITE_SIGN_OUT_AT_PROVIDER: 'true',
    VITE_DEMO: demoExamples(undefined).desk.join(' '),
  };
}
