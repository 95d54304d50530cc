import { createGatewayRuntime } from '@graphql-hive/gateway-runtime';
import * as http from '@graphql-mesh/transport-http';
import { useFullErrorPaths } from 'securid-graphql/hive-plugin';
import { renderGraphiql } from './graphiql.js';
import { headersFor } from './headers.js';
import { listen } from './listen.js';

export async function startHiveGateway(supergraph, { port, plugins = [useFullErrorPaths()] } = {}) {
  const gateway = createGatewayRuntime({
    supergraph,
    transports: { http },
    propagateHeaders: {
      fromClientToSubgraphs: ({ subgraphName, request }) => headersFor(subgraphName, request.headers),
    },
    plugins: () => plugins,
    renderGraphiQL: renderGraphiql,
    landingPage: false,
    cors: false,
    logging: 'warn',
  });
  const listener = await listen(gateway, port);
  return {
    url: listener.url,
    async close() {
      await listener.close();
      await gateway.dispose();
    },
  };
}
