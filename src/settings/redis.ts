import type { RedisAddress } from '../quota/redis/connection.js';
import * as is from './parsers.js';
import { SetupError } from './setup-error.js';

/** The service waits 250 ms for Redis in any case, and a shorter timeout would only break good connections. */
const SHORTEST_TIMEOUT_MS = 250;
const LONGEST_TIMEOUT_MS = 3_600_000;

/** 0 means no timeout, where ioredis would take it for one that is over at once. */
const milliseconds: is.Parser<number> = (text) =>
  Math.max(SHORTEST_TIMEOUT_MS, is.wholeNumber(0, LONGEST_TIMEOUT_MS)(text) || LONGEST_TIMEOUT_MS);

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

  // ioredis reads a missing user name or password in the address as an empty one, which would hide the option.
  const inAddress: Record<string, string> = {
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    port: url.port,
    db: url.pathname.slice(1),
  };
  url.username = url.password = '';

  const { username, password } = inAddress;
  const options: Record<string, unknown> = { username, password };
  const ignored: string[] = [];
  for (const [name, value] of params) {
    const parse = OPTIONS.get(name);
    try {
      if (parse && value && (inAddress[name] || value) === value) options[name] = parse(value);
      else if (!/^(ssl|tls)$/i.test(name)) ignored.push(name);
    } catch (error) {
      throw new SetupError(`its option ${name} ${(error as Error).message}`);
    }
  }
  return { url: url.href, options, ignored, profile: params.find(([name]) => name === 'tls')?.[1] };
};
