import type { Federation } from '../schema/federation/options.js';
import { OWN_PATHS } from '../server/paths.js';
import { checkClashes } from './federation-clashes.js';
import * as is from './parsers.js';
import type { SettingsReader } from './reader.js';
import { SetupError } from './setup-error.js';

export interface FederationSettings {
  federation: Federation | undefined;
  federationPath: string | undefined;
  isOnlySubgraph: boolean;
  /** One for each name that keeps a field of ours out of the schema. */
  federationWarnings: string[];
}

const GRAPHQL_NAME = /^(?!__)[_A-Za-z]\w*$/;
const KEY_SCALARS = ['ID', 'String', 'Int'];
/** GraphQL's own types, and those that federation adds. */
const RESERVED_TYPE = /^(ID|String|Int|Boolean|Float|Query|Mutation|Subscription|_.*)$/;
const NEED_THE_KEY = ['FEDERATION_KEY_TYPE', 'FEDERATION_TYPE', 'FEDERATION_PREFIX', 'FEDERATION_PATH'];

const isFreeTypeName = (name: string): boolean => GRAPHQL_NAME.test(name) && !RESERVED_TYPE.test(name);

const keyField: is.Parser<Pick<Federation, 'field' | 'holds'>> = (text) => {
  const { name, holds } = is.namedKey(text);
  if (GRAPHQL_NAME.test(name)) return { field: name, holds };
  return is.expected("the name of one key field of the company's entity", name);
};

const keyType: is.Parser<string> = (text) => {
  const name = text.replace(/!$/, '');
  const builtIn = KEY_SCALARS.find((scalar) => scalar.toLowerCase() === name.toLowerCase());
  if (builtIn || isFreeTypeName(name)) return builtIn ?? name;
  return is.expected('ID, String, Int or the name of a custom scalar', text);
};

const entityType: is.Parser<Pick<Federation, 'typeName' | 'isInterface'>> = (text) => {
  const typeName = text.replace(/\s*:\s*interface$/i, '');
  if (isFreeTypeName(typeName)) return { typeName, isInterface: typeName !== text };
  return is.expected("the name of the company's entity, such as Employee or Person:interface", text);
};

const namePrefix: is.Parser<string> = (text) =>
  /^[A-Za-z]\w*$/.test(text) ? text : is.expected('the start of a GraphQL name, such as Mfa', text);

const subgraphPath: is.Parser<string> = (text) => {
  const path = text.replace(/(?<=.)\/$/, '');
  if (OWN_PATHS.includes(path))
    throw new SetupError(`${path} is one of the service's own paths. Choose another, such as /subgraph.`);
  if (/^(\/[\w-][\w.-]*)+$/.test(path)) return path;
  return is.expected(
    'a path such as /subgraph, with only letters, digits and - _ . between its slashes',
    text,
  );
};

/** Whether `/graphql` has the subgraph, and so none of our own queries. */
export const isOnlySubgraph = (reader: SettingsReader): boolean =>
  reader.has('FEDERATION_KEY') && !reader.has('FEDERATION_PATH');

export function readFederation(reader: SettingsReader): FederationSettings {
  const key = reader.read('FEDERATION_KEY', keyField);
  const type = reader.read('FEDERATION_KEY_TYPE', keyType) ?? (key?.holds === 'id' ? 'ID' : 'String');
  const entity = reader.read('FEDERATION_TYPE', entityType);
  const prefix = reader.read('FEDERATION_PREFIX', namePrefix);
  const federationPath = reader.read('FEDERATION_PATH', subgraphPath);
  for (const name of NEED_THE_KEY) {
    if (reader.has(name) && !reader.has('FEDERATION_KEY')) {
      reader.reject(name, 'has no effect without FEDERATION_KEY. Set that too, or unset this.');
    }
  }
  const federation = key && { ...key, type, ...entity, prefix };
  const federationWarnings = federation ? checkClashes(reader, federation) : [];
  return { federation, federationPath, isOnlySubgraph: isOnlySubgraph(reader), federationWarnings };
}
