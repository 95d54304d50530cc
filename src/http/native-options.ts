import type { Agent } from 'node:http';
import type { BeforeRequestHook, Options } from 'got';

/**
 * A tuning that replaces a method of got's. got hands Node some thirty options, nearly all undefined, in an object
 * that V8 is slow to build and to copy. TLS is set on the agent, so three are enough. Add any other option here.
 */
export function passOnlyWhatIsSet(agent: Agent): BeforeRequestHook {
  return (options) => {
    const { method, headers } = options;
    options.createNativeRequestOptions = () =>
      ({ agent, method, headers }) as ReturnType<Options['createNativeRequestOptions']>;
  };
}
