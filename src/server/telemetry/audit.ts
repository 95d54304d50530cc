import type { ExecutionResult } from 'graphql';
import type { Logger } from 'pino';
import { auditUnavailable } from '../errors/request-errors.js';
import { type Exchange, hasDisconnected, type ServerPlugin } from '../exchange.js';
import { createAuditTrail } from './audit-trail.js';

/** The most that a list may take of the line, where the caller had no right to read those users. */
const MAX_LIST_BYTES = 1600;

export interface AuditLog {
  log: Logger;
  /** True while no more lines can be taken. */
  isFull(): boolean;
}

/** The first users that fit, and the number of the others. */
function shorten(users: Set<string> | undefined, maxBytes: number): [listed: string[], omitted?: number] {
  const all = [...(users ?? [])];
  let bytes = 0;
  const end = all.findIndex((user) => {
    bytes += Buffer.byteLength(JSON.stringify(user)) + 1;
    return bytes > maxBytes;
  });
  return end < 0 ? [all] : [all.slice(0, end), all.length - end];
}

export function codesOf(result: unknown): string[] {
  const { errors = [] } = result as ExecutionResult;
  return [...new Set(errors.map((error) => String(error.extensions.code)))];
}

type Audited = Pick<Exchange, 'requestId' | 'caller' | 'trail' | 'arrivedAt'>;

export function auditLineOf({ requestId, caller, trail, arrivedAt }: Audited, codes: string[]): object {
  const unanswered = trail?.waiting.size ? new Set([...trail.failed, ...trail.waiting]) : trail?.failed;
  const [refused, refusedOmitted] = shorten(trail?.refused, MAX_LIST_BYTES);
  const [failed, failedOmitted] = shorten(unanswered, caller?.readsAnyone ? Infinity : MAX_LIST_BYTES);
  const [searched] = shorten(trail?.searched, caller?.readsDirectory ? Infinity : MAX_LIST_BYTES);
  return {
    requestId,
    caller: caller?.name ?? null,
    person: caller?.person ?? null,
    client: caller?.client ?? null,
    read: [...(trail?.read ?? [])],
    readEvents: trail?.readEvents.size ? [...trail.readEvents] : undefined,
    refused,
    refusedOmitted,
    failed,
    failedOmitted,
    searched,
    codes,
    ms: Math.round(performance.now() - arrivedAt),
  };
}

/** Writes one line a request: which caller read, or was refused, which users. Refuses a request that it cannot log. */
export function useAudit({ log, isFull }: AuditLog): ServerPlugin {
  if (!log.isLevelEnabled('info')) return {};

  function write(exchange: Exchange, codes: string[]): void {
    if (exchange.audited || (!exchange.trail && isFull())) return;
    exchange.audited = true;
    log.info(auditLineOf(exchange, codes), 'audit');
  }

  return {
    onParams({ context: { exchange } }) {
      if (isFull()) throw auditUnavailable();
      exchange.trail = createAuditTrail();
      // A caller who hangs up gets no answer, and so no codes. The line does not wait for calls that are under way.
      exchange.res.on('close', () => write(exchange, []));
    },
    onResultProcess: ({ result, serverContext: { exchange } }) =>
      write(exchange, hasDisconnected(exchange) ? [] : codesOf(result)),
  };
}
