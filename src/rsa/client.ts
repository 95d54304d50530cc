import type { Logger } from 'pino';
import { type CacheResult, createAskOnce } from '../quota/ask-once.js';
import type { Errand, Party } from '../quota/errand.js';
import type { Store } from '../quota/store.js';
import { type Call, devicesCall, lookupCall } from './calls.js';
import { RsaFailure, timedOut } from './failure.js';
import { type Authenticator, readAuthenticators } from './read-authenticators.js';
import { type Identity, readUser } from './read-user.js';
import type { Request } from './request.js';
import { checkKey, type NameKind } from './user-key.js';

const WARN_EVERY_MS = 5000;

export interface ClientOptions {
  apiRoot: string;
  request: Request;
  store: Store;
  listTtlMs: number;
  lookupTtlMs: number;
  log: Logger;
  onCache(cache: 'devices' | 'lookup', result: CacheResult): void;
}

export interface DevicesKey {
  userId: string;
  includeBrowsers: boolean;
  /** A lookup has been spent on this user, so the call goes ahead of the request's other lookups. */
  urgent: boolean;
}

/** Its methods throw, or reject with, an `RsaFailure`. An answer from memory comes without a promise. */
export interface RsaClient {
  authenticators(key: DevicesKey, party: Party): Authenticator[] | Promise<Authenticator[]>;
  lookUp(kind: NameKind, name: string, party: Party): Identity | Promise<Identity>;
  forgetLookup(kind: NameKind, name: string): Promise<void>;
}

const ranOutOfTime = (error: unknown): boolean =>
  error instanceof RsaFailure && (error.reason === 'timeout' || error.reason === 'no-turn');

export function createRsaClient(options: ClientOptions): RsaClient {
  const { apiRoot, request, store, log, onCache } = options;
  const askOnce = <T extends object>(cache: 'devices' | 'lookup', ttlMs: number) =>
    createAskOnce<T>({ store, ttlMs, ranOutOfTime, timedOut, count: (result) => onCache(cache, result) });
  const lists = askOnce<Authenticator[]>('devices', options.listTtlMs);
  const lookups = askOnce<Identity>('lookup', options.lookupTtlMs);
  const warnedAt = new Map<string, number>();

  /** One line for each kind of failure in a while: an outage fails thousands of calls in the same way. */
  function warn({ name }: Call, { reason, details: { status, hint, missing } }: RsaFailure): void {
    if (status === 404 && reason === 'status' && missing !== 'route') return;
    const kind = `${name} ${reason} ${status} ${hint}`;
    if (performance.now() - (warnedAt.get(kind) ?? -Infinity) < WARN_EVERY_MS) return;
    warnedAt.set(kind, performance.now());
    log.warn({ call: name, reason, status, hint }, 'A call to RSA failed');
  }

  async function fetch<T>(
    call: Call,
    errand: Errand,
    urgent: boolean,
    read: (body: unknown) => T,
  ): Promise<T> {
    try {
      return read(await request(call, errand, urgent));
    } catch (error) {
      if (error instanceof RsaFailure && !errand.parties.every((party) => party.left)) warn(call, error);
      throw error;
    }
  }

  return {
    authenticators({ userId, includeBrowsers, urgent }, party) {
      checkKey('id', userId);
      return lists.ask(`devices ${includeBrowsers} ${userId}`, party, (errand) =>
        fetch(devicesCall(apiRoot, userId, includeBrowsers), errand, urgent, (body) =>
          readAuthenticators(body, userId),
        ),
      );
    },

    lookUp(kind, name, party) {
      checkKey(kind, name);
      return lookups.ask(`${kind} ${name}`, party, (errand) =>
        fetch(lookupCall(apiRoot, kind, name), errand, false, readUser),
      );
    },

    forgetLookup: (kind, name) => lookups.forget(`${kind} ${name}`),
  };
}
