import { composeServices as composeWithApollo } from '@apollo/composition';
import { composeServices as composeWithGuild } from '@theguild/federation-composition';
import { federateSubgraphs } from '@wundergraph/composition';
import { buildASTSchema, buildSchema, parse } from 'graphql';
import { describe, expect, test } from 'vitest';
import { printSdl } from '../../src/schema/index.js';
import { AS_EMPLOYEE, AS_PERSON, COMPANY_SDL, ourFields, schemaFor } from './company.js';

/** Each gives its errors, or the schema that clients see. */
const COMPOSERS = {
  Apollo(subgraphs) {
    const { errors, schema } = composeWithApollo(subgraphs);
    return { errors, api: schema?.toAPISchema().toGraphQLJSSchema() };
  },
  'The Guild'(subgraphs) {
    const { errors, publicSdl } = composeWithGuild(subgraphs);
    return { errors, api: publicSdl && buildSchema(publicSdl) };
  },
  WunderGraph(subgraphs) {
    const { errors, federatedGraphAST } = federateSubgraphs({
      subgraphs: subgraphs.map(({ typeDefs, ...rest }) => ({ ...rest, definitions: typeDefs })),
    });
    return { errors, api: federatedGraphAST && buildASTSchema(federatedGraphAST) };
  },
};

const subgraphsOf = (companySdl, env) =>
  Object.entries({ company: companySdl, securid: printSdl(schemaFor(env)) }).map(([name, sdl]) => ({
    name,
    url: `https://${name}.example.com`,
    typeDefs: parse(sdl),
  }));
const fieldsOf = (api, type) => Object.keys(api.getType(type).getFields()).sort();

describe.each(Object.entries(COMPOSERS))("with %s's composer", (_, compose) => {
  test.each([
    [AS_EMPLOYEE, ['Employee']],
    [AS_PERSON, ['Person', 'Employee', 'Contractor']],
  ])("%j puts our fields on %j, and leaves the company's other types alone", (env, types) => {
    const { errors, api } = compose(subgraphsOf(COMPANY_SDL, env));
    expect(errors).toBeUndefined();

    const ours = ourFields(env).map(({ name }) => name);
    for (const type of ['Person', 'Employee', 'Contractor']) {
      const expected = ['name', 'workEmail', ...(types.includes(type) ? ours : [])];
      expect(fieldsOf(api, type)).toEqual(expected.sort());
    }
    expect(fieldsOf(api, 'User')).toEqual(['authenticators', 'hardwareTokens', 'id']);
    expect(fieldsOf(api, 'Authenticator')).toEqual(['id', 'since']);
    expect(fieldsOf(api, 'Query')).toEqual(['customers', 'employees', 'people']);
  });

  test('the same company does not compose without the prefix', () => {
    const { errors } = compose(subgraphsOf(COMPANY_SDL, { ...AS_EMPLOYEE, FEDERATION_PREFIX: '' }));
    expect(errors.join()).toContain('HardwareToken');
  });

  test.each([
    [{}, 'id: ID!'],
    [{ FEDERATION_KEY: 'email' }, 'email: String!'],
    [{ FEDERATION_KEY: 'number:username', FEDERATION_KEY_TYPE: 'Int' }, 'number: Int!'],
    [{ FEDERATION_KEY: 'rsaId:id', FEDERATION_KEY_TYPE: 'UUID' }, 'rsaId: UUID!'],
  ])('with %j and no names of its own, it joins a User that has %s', (env, key) => {
    const sdl = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
      scalar UUID  type Query { staff: [User!] }  type User @key(fields: "${key.split(':')[0]}") { ${key} }`;
    const { errors, api } = compose(subgraphsOf(sdl, env));
    expect(errors).toBeUndefined();
    expect(String(api.getType('User').getFields().authenticators.type)).toBe('[Authenticator!]');
  });
});
