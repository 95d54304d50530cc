import { type Agent, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { urlToHttpOptions } from 'node:url';
import type { BeforeRequestHook, Options, RequestFunction } from 'got';

/**
 * A tuning that replaces a method of got's. got hands Node a URL and some thirty options, nearly all undefined, which
 * Node then copies three times in a way that V8 is slow at. TLS is set on the agent, so six options are enough. Add any
 * other here.
 */
export function passOnlyWhatIsSet(
  origin: URL,
  agent: Agent,
): { request: RequestFunction; hooks: { beforeRequest: BeforeRequestHook[] } } {
  const { hostname: host, port } = urlToHttpOptions(origin);
  const send = origin.protocol === 'https:' ? httpsRequest : httpRequest;

  function listOptions(this: Options): ReturnType<Options['createNativeRequestOptions']> {
    const { pathname, search } = this.url as URL;
    const options = {
      agent,
      host,
      port,
      path: pathname + search,
      method: this.method,
      headers: this.headers,
    };
    return options as ReturnType<Options['createNativeRequestOptions']>;
  }

  const replaceMethod: BeforeRequestHook = (options) => {
    options.createNativeRequestOptions = listOptions;
  };
  return { request: (_url, options) => send(options), hooks: { beforeRequest: [replaceMethod] } };
}
