import type { ExecutionResult } from 'graphql';
import type { Logger } from 'pino';
import { MAX_KEY_LENGTH } from '../../rsa/user-key.js';
import { explain } from '../../schema/errors.js';
import type { Witness } from '../../schema/reader.js';
import type { ServerPlugin } from '../exchange.js';
import { auditUnavailable } from '../request-errors.js';

const REFUSALS = new Set<unknown>(['UNAUTHENTICATED', 'FORBIDDEN', 'AUTH_UNAVAILABLE']);
/** The most that a list may take of the line, where the caller had no right to read those users. */
const MAX_LIST_BYTES = 1600;

export interface AuditLog {
  log: Logger;
  /** True while no more lines can be taken. */
  isFull(): boolean;
}

/** The users that a request asked about, as it named them, by what came of it. */
export interface Trail {
  read: Set<string>;
  refused: Set<string>;
  failed: Set<string>;
  witness: Witness;
}

function createTrail(): Trail {
  const trail: Trail = {
    read: new Set(),
    refused: new Set(),
    failed: new Set(),
    witness(user, error) {
      const outcome = !error ? 'read' : REFUSALS.has(explain(error)?.extensions.code) ? 'refused' : 'failed';
      trail[outcome].add(user.slice(0, MAX_KEY_LENGTH));
    },
  };
  return trail;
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

/** Writes one line a request: which caller read, or was refused, which users. Refuses a request that it cannot log. */
export function useAudit({ log, isFull }: AuditLog): ServerPlugin {
  if (!log.isLevelEnabled('info')) return {};
  return {
    onParams({ context }) {
      if (isFull()) throw auditUnavailable();
      context.exchange.trail = createTrail();
    },
    onResultProcess({ result, serverContext }) {
      const { requestId, caller, trail, arrivedAt } = serverContext.exchange;
      if (!trail && isFull()) return;
      const [refused, refusedOmitted] = shorten(trail?.refused, MAX_LIST_BYTES);
      const [failed, failedOmitted] = shorten(trail?.failed, caller?.readsAnyone ? Infinity : MAX_LIST_BYTES);
      const line = {
        requestId,
        caller: caller?.name ?? null,
        read: [...(trail?.read ?? [])],
        refused,
        refusedOmitted,
        failed,
        failedOmitted,
        codes: codesOf(result),
        ms: Math.round(performance.now() - arrivedAt),
      };
      log.info(line, 'audit');
    },
  };
}
