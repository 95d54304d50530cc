import { once } from 'node:events';
import { isIP } from 'node:net';
import type { ConnectionOptions, SecureContext } from 'node:tls';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { describeFault } from './describe-fault.js';
import { type ClockOffset, probe } from './probe.js';

/** Raise it whenever a stored value changes shape: releases then share nothing, and misread nothing. */
const VERSION = 'v5';
const SLOW_MS = 250;
const PROBE_EVERY_MS = 1000;

export interface RedisAddress {
  /** With no query string. */
  url: string;
  /** The options of its query string that ioredis is given. */
  options?: { keyPrefix?: string };
  /** One of ioredis's sets of certificates, such as RedisCloudFixed, which `?tls=` may name. */
  profile?: string | undefined;
  /** The names of the other options. */
  ignored?: string[];
}

export interface RedisOptions extends RedisAddress {
  tenant: string;
  /** The certificates to trust, where they are not just Node's own. */
  secureContext?: SecureContext | undefined;
}

export interface RedisConnection {
  client: Redis;
  /** Why Redis is not in use, for the operator. Undefined while it is. */
  fault(): string | undefined;
  /** Runs the command, or the fallback while Redis is down, slow or refusing. Never fails. */
  attempt<T>(command: () => Promise<T>, fallback: () => T | Promise<T>): Promise<T>;
  clock: ClockOffset;
  /** When this replica last came back to Redis after a fault, on Redis's clock. 0 if it never left. */
  rejoinedAt(): number;
  close(): void;
}

/** Node runs timers before it reads sockets, so one more turn keeps our own busy spell from counting against Redis. */
function withTimeout<T>(command: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => setImmediate(() => reject(new Error('slow'))), SLOW_MS);
    command.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function createClient({ url, options, profile, tenant, secureContext }: RedisOptions): Redis {
  const { protocol, hostname } = new URL(url);
  const servername = isIP(hostname.replace(/^\[|\]$/g, '')) ? undefined : hostname;
  const tls = { servername, secureContext, profile } as ConnectionOptions;
  return new Redis(url, {
    connectTimeout: 2000,
    socketTimeout: 2000,
    ...options,
    // The braces keep the keys of a script in one slot, where a proxy shards the data.
    keyPrefix: `${options?.keyPrefix ?? ''}securid-graphql:${VERSION}:{${tenant}}:`,
    tls: protocol === 'rediss:' ? tls : undefined,
    // Proxies refuse HELLO 3 and CLIENT SETINFO, and nothing here needs either.
    protocol: 2,
    disableClientInfo: true,
    disconnectTimeout: SLOW_MS,
    retryStrategy: () => PROBE_EVERY_MS,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    // The probe does this job, and an ACL user is seldom allowed the INFO that ioredis would send.
    enableReadyCheck: false,
  });
}

/** A connection that is left out of use while Redis is down, slow or refusing, and rejoins by itself. */
export async function connectToRedis(options: RedisOptions, log: Logger): Promise<RedisConnection> {
  if (options.ignored?.length)
    log.warn({ options: options.ignored }, 'REDIS_URL has options that are ignored');
  const client = createClient(options);
  const clock: ClockOffset = { min: -Infinity, max: Infinity };
  const warned = new Set<string>();
  let fault: string | undefined = 'not yet connected';
  let rejoinedAt = 0;
  let closed = false;

  function stopUsing(error: Error): void {
    if (closed) return;
    fault = describeFault(error);
    if (!warned.has(fault))
      log.warn({ cause: fault }, 'Redis is unavailable; this replica goes on from memory');
    warned.add(fault);
  }

  async function check(): Promise<void> {
    if (client.status !== 'ready') return;
    const isJoining = fault !== undefined;
    try {
      const time = await withTimeout(probe(client, clock, isJoining));
      if (!isJoining || closed) return;
      if (warned.size > 0) rejoinedAt = time;
      log[warned.size > 0 ? 'warn' : 'info']('Redis is available; sharing quota and cache through it');
      warned.clear();
      fault = undefined;
    } catch (error) {
      stopUsing(error as Error);
      // After a failover the open connection leads to a replica, and a new one to the primary.
      if ((error as Error).name === 'ReplyError' && !closed) client.disconnect(true);
    }
  }

  client.on('error', stopUsing).on('close', () => fault ?? stopUsing(new Error('closed')));
  await once(client, 'ready', { signal: AbortSignal.timeout(2500) }).then(check, stopUsing);
  const timer = setInterval(check, PROBE_EVERY_MS).unref();

  return {
    client,
    clock,
    fault: () => fault,
    rejoinedAt: () => rejoinedAt,
    async attempt(command, fallback) {
      try {
        if (fault === undefined) return await withTimeout(command());
      } catch (error) {
        stopUsing(error as Error);
      }
      return fallback();
    },
    close() {
      clearInterval(timer);
      closed = true;
      fault = 'closed';
      client.disconnect();
    },
  };
}
