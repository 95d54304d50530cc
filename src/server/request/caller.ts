import type { Caller } from '../../callers/caller.js';
import type { Identify } from '../../callers/identify.js';
import { selfServicePerson } from '../../callers/self-service.js';
import type { Requester } from '../../quota/requester.js';
import type { RsaClient } from '../../rsa/client.js';
import { createReader, type Reader } from '../../schema/reader.js';
import { type Exchange, hasDisconnected, type ServerPlugin } from '../exchange.js';
import { readPreferredWait } from './prefer.js';

export interface ContextOptions {
  rsa: RsaClient;
  identify: Identify;
  timeoutMs: number;
  maxWaitMs: number;
}

/** Finds out who is calling, and gives the resolvers a reader that is bound to that caller. */
export function useReader({ rsa, identify, timeoutMs, maxWaitMs }: ContextOptions): ServerPlugin {
  function readerFor(exchange: Exchange, caller: Caller): Reader {
    const { req, res, arrivedAt, trail } = exchange;
    const { prefer } = req.headers;
    const waitSeconds = prefer ? readPreferredWait(String(prefer)) : undefined;
    const waitMs = Math.min((waitSeconds ?? 0) * 1000, maxWaitMs);
    const person = selfServicePerson(caller);
    const requester: Requester = {
      allowance: person === undefined ? undefined : rsa.allowanceOf(person),
      caller: caller.anonymous ? undefined : caller.name,
      arrivedAt,
      deadline: performance.now() + Math.max(timeoutMs, waitMs),
      prefersToWait: waitSeconds !== undefined,
      fresh: /\bno-cache\b/i.test(req.headers['cache-control'] ?? ''),
      hasDisconnected: hasDisconnected(exchange),
    };
    res.on('close', () => {
      requester.hasDisconnected = true;
    });
    exchange.caller = caller;
    return createReader(rsa, requester, caller, trail);
  }

  return {
    onContextBuilding({ context: { exchange }, extendContext }) {
      const extend = (caller: Caller): void => extendContext({ reader: readerFor(exchange, caller) });
      const caller = identify(exchange.req.headers);
      return caller instanceof Promise ? caller.then(extend) : extend(caller);
    },
  };
}
