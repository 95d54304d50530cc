import type { Clash } from '../schema/federation/clashes.js';
import { entityNameOf, type Federation } from '../schema/federation/options.js';
import { clashesWith } from '../schema/index.js';
import * as is from './parsers.js';
import type { SettingsReader } from './reader.js';

export interface FederationSettings {
  federation: Federation | undefined;
  /** One for each name that keeps a field of ours out of the schema. */
  federationWarnings: string[];
}

const GRAPHQL_NAME = /^(?!__)[_A-Za-z]\w*$/;
const KEY_SCALARS = ['ID', 'String', 'Int'];
/** GraphQL's own types, and those that federation adds. */
const RESERVED_TYPE = /^(ID|String|Int|Boolean|Float|Query|Mutation|Subscription|_.*)$/;
const NEED_THE_KEY = ['FEDERATION_KEY_TYPE', 'FEDERATION_TYPE', 'FEDERATION_PREFIX'];
const SETTING_OF: Record<Clash['of'], string> = {
  entity: 'FEDERATION_TYPE',
  key: 'FEDERATION_KEY',
  keyType: 'FEDERATION_KEY_TYPE',
};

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

/** Deployments that are older than our `Rsa` names may have one as their key, and must still start. */
const isTolerated = ({ name }: Clash, { typeName, prefix }: Federation): boolean =>
  !typeName && !prefix && /^rsa/i.test(name);

/** Rejects each name that clashes, and gives a warning for each that is tolerated. */
function checkNames(reader: SettingsReader, federation: Federation): string[] {
  if (federation.type === entityNameOf(federation)) {
    reader.reject('FEDERATION_KEY_TYPE', `must be a scalar, and ${federation.type} is the entity itself.`);
  }
  const fix = federation.prefix
    ? 'Choose another FEDERATION_PREFIX.'
    : 'Set FEDERATION_PREFIX, such as Mfa, to give ours another name.';
  return clashesWith(federation).flatMap((clash) => {
    const cause = `${clash.name} is also the name of a ${clash.of === 'key' ? 'field' : 'type'} of this service`;
    if (isTolerated(clash, federation)) {
      const leftOut = clash.fields.map(({ name }) => name).join(', ');
      return [`${SETTING_OF[clash.of]}: ${cause}, so the subgraph leaves out our field ${leftOut}. ${fix}`];
    }
    reader.reject(SETTING_OF[clash.of], `${cause}. ${fix}`);
    return [];
  });
}

export function readFederation(reader: SettingsReader): FederationSettings {
  const key = reader.read('FEDERATION_KEY', keyField);
  const type = reader.read('FEDERATION_KEY_TYPE', keyType) ?? (key?.holds === 'id' ? 'ID' : 'String');
  const entity = reader.read('FEDERATION_TYPE', entityType);
  const prefix = reader.read('FEDERATION_PREFIX', namePrefix);
  for (const name of NEED_THE_KEY) {
    if (reader.has(name) && !reader.has('FEDERATION_KEY')) {
      reader.reject(name, 'has no effect without FEDERATION_KEY. Set that too, or unset this.');
    }
  }
  const federation = key && { ...key, type, ...entity, prefix };
  return { federation, federationWarnings: federation ? checkNames(reader, federation) : [] };
}
