import type { RedisAddress } from '../quota/redis/connection.js';
import * as is from './parsers.js';
import { SetupError } from './setup-error.js';

const milliseconds = is.wholeNumber(0, 3_600_000);

/** The options that reach ioredis. It would take any other as text, in the place of one that the service relies on. */
const OPTIONS = new Map<string, is.Parser<unknown>>([
  ['username', is.anyText],
  ['password', is.anyText],
  ['connectionName', is.anyText],
  ['keyPrefix', is.anyText],
  ['path', is.anyText],
  ['port', is.wholeNumber(1, 65_535)],
  ['db', is.wholeNumber(0, 1_000_000)],
  ['family', (text) => Number(/\d/.exec(text)?.[0] ?? 0)],
  ['connectTimeout', milliseconds],
  ['socketTimeout', milliseconds],
]);

/** Other clients ask for TLS with `ssl=true`, `tls_ca=…` and the like. Only a plain "no" leaves it off. */
const isAboutTls = (name: string): boolean => /^(ssl|tls)/i.test(name);
const NO_TLS = /^(ssl|tls)[\W_]?(mode|enabled?)?=(false|0|no|off|disabled?)$/i;

export const redisAddress: is.Parser<RedisAddress> = (text) => {
  const url = is.urlOf('redis', 'rediss')(text);
  const params = [...url.searchParams];
  url.search = '';
  if (params.some(([name, value]) => isAboutTls(name) && !NO_TLS.test(`${name}=${value}`)))
    url.protocol = 'rediss:';

  const options: Record<string, unknown> = {};
  const ignored: string[] = [];
  for (const [name, value] of params) {
    const parse = OPTIONS.get(name);
    try {
      if (parse && value) options[name] = parse(value);
      else if (!/^(ssl|tls)$/i.test(name)) ignored.push(name);
    } catch (error) {
      throw new SetupError(`its option ${name} ${(error as Error).message}`);
    }
  }
  return { url: url.href, options, ignored, profile: params.find(([name]) => name === 'tls')?.[1] };
};
