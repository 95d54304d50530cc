import { composeServices } from '@apollo/composition';
import { buildSchema, parse } from 'graphql';
import { expect, onTestFinished, test } from 'vitest';
import { startApolloGateway } from '../../examples/supergraph/apollo-gateway.js';
import { startSubgraph } from '../../examples/supergraph/subgraph.js';
import { selectAll } from '../federation/company.js';
import { ask } from '../support/http.js';
import { serveScripted } from '../support/service.js';
import { RELEASES, released, releasedText } from './released.js';

/** The company's key for each released SDL, a value for it, and RSA's id for that person. */
const KEYS = {
  'schema/plain.graphql': ['id: ID!', 'id-ana', 'id-ana'],
  'schema/id.graphql': ['id: ID!', 'id-ana', 'id-ana'],
  'schema/email.graphql': ['email: String!', 'ana@example.com', 'id-ana'],
  'schema/int-username.graphql': ['staffNumber: Int!', 1234, 'id-1234'],
  'schema/scalar-id.graphql': ['rsaId: UUID!', 'id-ana', 'id-ana'],
};

// A company's registry keeps the SDL that was published until someone publishes again.
test.each(Object.entries(released('schemas.json')))(
  'a supergraph that was composed with any released %s gets all of its fields',
  async (file, env) => {
    const [declaration, value, id] = KEYS[file];
    const [key] = declaration.split(':');
    const companySdl = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
      scalar UUID  type Query { staff: [User!]! }  type User @key(fields: "${key}") { ${declaration} }`;
    const company = await startSubgraph(companySdl, { Query: { staff: () => [{ [key]: value }] } });
    onTestFinished(company.close);
    const service = await serveScripted(undefined, env);

    for (const sdl of new Set(RELEASES.map((release) => releasedText(`${release}/${file}`)))) {
      const { supergraphSdl } = composeServices([
        { name: 'company', url: company.url, typeDefs: parse(companySdl) },
        { name: 'securid', url: service.url, typeDefs: parse(sdl) },
      ]);
      const gateway = await startApolloGateway(supergraphSdl);
      onTestFinished(gateway.close);
      const fields = Object.values(buildSchema(sdl, { assumeValidSDL: true }).getType('User').getFields());
      // RSA finds no account by id, and the default schema has always said so with an error.
      const asked = fields.filter(({ name }) => key !== 'id' || name !== 'rsaAccount');

      const { data, errors } = await ask(gateway.url, `{ staff { ${asked.map(selectAll)} } }`);

      expect(errors).toBeUndefined();
      expect(data.staff).toMatchObject([{ [key]: value, authenticators: [{ id: `device-of-${id}` }] }]);
    }
  },
);
