import type { AuthOptions } from '../callers/identify.js';
import type { GraphiqlOptions } from '../server/graphiql/page.js';
import * as is from './parsers.js';
import type { SettingsReader } from './reader.js';

export function readGraphiql(
  reader: SettingsReader,
  _auth: AuthOptions | undefined,
): Pick<GraphiqlOptions, 'graphiql'> {
  return {
    graphiql: reader.read('GRAPHIQL', is.flag) ?? reader.read('NODE_ENV', is.anyText) !== 'production',
  };
}
