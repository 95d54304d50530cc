import type { ExecutionResult } from 'graphql';
import type { Logger } from 'pino';
import { MAX_KEY_LENGTH } from '../rsa/user-key.js';
import { explain } from '../schema/errors.js';
import type { Witness } from '../schema/reader.js';
import type { ServerPlugin } from './exchange.js';

const REFUSALS = new Set<unknown>(['UNAUTHENTICATED', 'FORBIDDEN', 'AUTH_UNAVAILABLE']);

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

export function codesOf(result: unknown): string[] {
  const { errors = [] } = result as ExecutionResult;
  return [...new Set(errors.map((error) => String(error.extensions.code)))];
}

/** Writes one line a request: which caller read, or was refused, which users. */
export function useAudit(log: Logger): ServerPlugin {
  if (!log.isLevelEnabled('info')) return {};
  return {
    onParams({ context }) {
      context.exchange.trail = createTrail();
    },
    onResultProcess({ result, serverContext }) {
      const { requestId, caller, trail, arrivedAt } = serverContext.exchange;
      const line = {
        requestId,
        caller: caller?.name ?? null,
        read: [...(trail?.read ?? [])],
        refused: [...(trail?.refused ?? [])],
        failed: [...(trail?.failed ?? [])],
        codes: codesOf(result),
        ms: Math.round(performance.now() - arrivedAt),
      };
      log.info(line, 'audit');
    },
  };
}
