import type { EntityKey } from '../schema/entity-key.js';
import * as is from './parsers.js';
import type { SettingsReader } from './reader.js';

const GRAPHQL_NAME = /^(?!__)[_A-Za-z]\w*$/;
const NO_KEY_TYPES =
  /^(Boolean|Float|DateTime|User|Authenticator|HardwareToken|Query|Mutation|Subscription|_.*)$/;

export function readFederationKey(reader: SettingsReader): EntityKey | undefined {
  const key = reader.read('FEDERATION_KEY', (text) => {
    const { name, holds } = is.namedKey(text);
    if (GRAPHQL_NAME.test(name) && name !== 'authenticators' && name !== 'hardwareTokens')
      return { field: name, holds };
    return is.expected("the name of one key field of the company's User", name);
  });
  const type = reader.read('FEDERATION_KEY_TYPE', (text) => {
    const name = text.replace(/!$/, '');
    const builtIn = ['ID', 'String', 'Int'].find((scalar) => scalar.toLowerCase() === name.toLowerCase());
    if (GRAPHQL_NAME.test(name) && !NO_KEY_TYPES.test(name)) return builtIn ?? name;
    return is.expected('ID, String, Int or the name of a custom scalar', text);
  });
  if (type && !reader.has('FEDERATION_KEY')) {
    reader.reject(
      'FEDERATION_KEY_TYPE',
      'has no effect without FEDERATION_KEY. Set that too, or unset this.',
    );
  }
  return key && { ...key, type: type ?? (key.holds === 'id' ? 'ID' : 'String') };
}
