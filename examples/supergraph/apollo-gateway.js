import { ApolloGateway, RemoteGraphQLDataSource } from '@apollo/gateway';
import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';
import { renderGraphiql } from './graphiql.js';
import { headersFor } from './headers.js';

// Without this, each new ApolloGateway probes cloud metadata addresses and reports to Apollo. It has no option.
process.env.APOLLO_TELEMETRY_DISABLED = 'true';

function buildService({ name, url }) {
  return new RemoteGraphQLDataSource({
    url,
    willSendRequest({ request, incomingRequestContext }) {
      // The gateway's own requests, such as health checks, have no client behind them.
      const clientHeaders = incomingRequestContext?.request.http?.headers ?? new Headers();
      for (const [header, value] of Object.entries(headersFor(name, clientHeaders))) {
        request.http.headers.set(header, value);
      }
    },
  });
}

const graphiqlPage = {
  serverWillStart: async () => ({ renderLandingPage: async () => ({ html: renderGraphiql }) }),
};

export async function startApolloGateway(supergraphSdl, { port = 0, plugins = [] } = {}) {
  const server = new ApolloServer({
    gateway: new ApolloGateway({ supergraphSdl, buildService }),
    plugins: [
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      graphiqlPage,
      ...plugins,
    ],
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
  });
  const { url } = await startStandaloneServer(server, { listen: { port, host: '127.0.0.1' } });
  return { url: `${url}graphql`, close: () => server.stop() };
}
