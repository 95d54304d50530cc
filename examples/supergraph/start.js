import { compose } from './compose.js';
import { startPeople } from './people.js';
import { startSecurid } from './securid.js';

const GATEWAYS = new Map([
  ['hive', async () => (await import('./hive-gateway.js')).startHiveGateway],
  ['apollo', async () => (await import('./apollo-gateway.js')).startApolloGateway],
]);

function fail({ code, port, message }) {
  const inUse = `Port ${port} is already in use. Stop what is on it, or choose another with PORT.`;
  console.error(code === 'EADDRINUSE' ? inUse : message);
  process.exit(1);
}

async function run({ port, gatewayName, federationKey }) {
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    throw new Error(`PORT must be a whole number from 0 to 65535, not "${port}".`);
  }
  if (!GATEWAYS.has(gatewayName)) throw new Error(`GATEWAY must be hive or apollo, not "${gatewayName}".`);
  const startGateway = await GATEWAYS.get(gatewayName)();

  const people = await startPeople();
  const securid = await startSecurid(federationKey);
  const supergraph = await compose({ people: people.url, securid: securid.url });
  const gateway = await startGateway(supergraph, { port: Number(port) });

  // Not `once`: under npm, Ctrl+C arrives twice.
  const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  console.log(`The supergraph is at ${gateway.url}
  gateway  ${gatewayName}
  people   ${people.url}
  securid  ${securid.url} with FEDERATION_KEY=${federationKey}
The help desk page is at ${securid.deskUrl}, from the same service.
All of its data is invented: it talks to a stand-in for RSA, not to a tenant. Stop it with Ctrl+C.`);

  await stopped;
  for (const part of [gateway, securid, people]) await part.close();
}

// Apollo's standalone server does not reject when it cannot listen, and the error arrives here instead.
process.on('uncaughtException', (error) => {
  if (error.syscall === 'listen') fail(error);
  throw error;
});

await run({
  port: process.env.PORT || '4000',
  gatewayName: process.env.GATEWAY || 'hive',
  federationKey: process.env.FEDERATION_KEY || 'email',
}).catch(fail);
