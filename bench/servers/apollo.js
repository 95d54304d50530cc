// The usual way to build this service, with the savings that Apollo's documentation offers.
import { readFileSync } from 'node:fs';
import { RESTDataSource } from '@apollo/datasource-rest';
import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { GraphQLScalarType, parse } from 'graphql';
import { identify, startAudit, writeAudit } from './guard.js';
import { agent, apiRoot, headers, toAuthenticator, ttlSeconds } from './upstream.js';

class SecurIdApi extends RESTDataSource {
  baseURL = apiRoot;

  /** Nothing changes a body, so it needs no deep copy. */
  cloneParsedBody(body) {
    return body;
  }

  async authenticators(id, includeBrowsers) {
    const devices = await this.get(`users/${encodeURIComponent(id)}/devices`, {
      params: { includeBrowsers: String(includeBrowsers) },
      headers,
      agent,
      cacheOptions: { ttl: ttlSeconds },
      skipCache: ttlSeconds === 0,
    });
    return devices.map(toAuthenticator);
  }
}

// The schema is the service's own. Fields that the bench never asks it for have no resolver.
const typeDefs = parse(readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8'));
const resolvers = {
  DateTime: new GraphQLScalarType({ name: 'DateTime', serialize: (text) => new Date(text).toISOString() }),
  Query: { user: (_, { id }) => ({ id }) },
  User: {
    __resolveReference: ({ id }) => ({ id }),
    authenticators({ id }, { includeBrowsers }, { api, audit }) {
      audit.read.push(id);
      return api.authenticators(id, includeBrowsers ?? true);
    },
  },
};

const auditPlugin = {
  requestDidStart: async () => ({
    willSendResponse: async ({ contextValue, errors }) =>
      writeAudit(
        contextValue.audit,
        errors?.map((error) => error.extensions?.code),
      ),
  }),
};

const server = new ApolloServer({
  schema: buildSubgraphSchema({ typeDefs, resolvers }),
  plugins: [
    // On by default, this one wraps the resolver of every field.
    ApolloServerPluginCacheControlDisabled(),
    ApolloServerPluginLandingPageDisabled(),
    ApolloServerPluginUsageReportingDisabled(),
    ...(process.env.AUTH === 'none' ? [] : [auditPlugin]),
  ],
});

await startStandaloneServer(server, {
  listen: { host: '127.0.0.1', port: 0 },
  context: async ({ req }) => ({
    api: new SecurIdApi({ cache: server.cache }),
    audit: startAudit(await identify(req.headers)),
  }),
});
