import { prefixField } from './names.js';
import { entityNameOf, type Federation } from './options.js';

/** GraphiQL's one example where it has only the subgraph. `user` is a value for the key. */
export function entitiesExample(federation: Federation, user: string): string {
  const { field, type } = federation;
  const entity = entityNameOf(federation);
  const key = type === 'Int' ? 1234 : `"${user}"`;
  return `# The service is part of a supergraph, so this is how a gateway asks.
query Entities {
  _entities(representations: [{ __typename: "${entity}", ${field}: ${key} }]) {
    ... on ${entity} {
      ${field}
      ${prefixField('authenticators', federation)} { name osType registeredDate }
    }
  }
}
`;
}
