import { randomUUID } from 'node:crypto';
import { execute, type GraphQLError, type GraphQLFormattedError } from 'graphql';
import { AccessDenied, type Caller } from '../../callers/caller.js';
import { type Answer, type Ask, NO_CACHE } from '../../client/ask.js';
import type { Requester } from '../../quota/requester.js';
import type { RsaClient } from '../../rsa/client.js';
import { RsaFailure } from '../../rsa/failure.js';
import { explain } from '../../schema/errors.js';
import { createSchema } from '../../schema/index.js';
import { createReader } from '../../schema/reader.js';
import { auditUnavailable } from '../../server/errors/request-errors.js';
import { readPreferredWait } from '../../server/request/prefer.js';
import { type AuditLog, auditLineOf, codesOf } from '../../server/telemetry/audit.js';
import { createAuditTrail } from '../../server/telemetry/audit-trail.js';

export interface LocalAskOptions {
  rsa: RsaClient;
  audit: AuditLog;
  timeoutMs: number;
  /** Is told what is behind each error that comes from RSA. */
  onFailure(code: string, failure: RsaFailure): void;
}

/** Whoever runs the command holds RSA's key. */
const CALLER: Caller = {
  name: 'report',
  readsAnyone: true,
  readsDirectory: true,
  readsEvents: false,
  self: new AccessDenied('FORBIDDEN', 'The command is no user.'),
};

const ABORTED = { message: 'The request was aborted.', extensions: { code: 'ABORTED', retryable: true } };

/** Answers queries as the service does, from the same schema, but in this process and with no HTTP. */
export function createLocalAsk({ rsa, audit, timeoutMs, onFailure }: LocalAskOptions): Ask {
  const schema = createSchema();
  const isAudited = audit.log.isLevelEnabled('info');

  function describe({ path, originalError, stack }: GraphQLError): GraphQLFormattedError {
    const explained = explain(originalError);
    if (!explained) {
      audit.log.error({ stack }, 'Unexpected error');
      return { message: 'Unexpected error.', path, extensions: { code: 'INTERNAL_SERVER_ERROR' } };
    }
    if (originalError instanceof RsaFailure) onFailure(explained.extensions.code, originalError);
    return { ...explained, path };
  }

  return async (document, variableValues, { signal, headers = {} } = {}) => {
    if (isAudited && audit.isFull()) return { data: undefined, errors: [auditUnavailable()] };
    const arrivedAt = performance.now();
    const waitSeconds = readPreferredWait(headers.prefer ?? '') ?? 0;
    const requester: Requester = {
      caller: CALLER.name,
      arrivedAt,
      deadline: arrivedAt + Math.max(timeoutMs, waitSeconds * 1000),
      prefersToWait: true,
      fresh: headers['cache-control'] === NO_CACHE['cache-control'],
      hasDisconnected: false,
    };
    const trail = isAudited ? createAuditTrail() : undefined;
    const contextValue = { reader: createReader(rsa, requester, CALLER, trail) };

    const answer = await new Promise<Answer<never>>((resolve) => {
      function abort(): void {
        requester.hasDisconnected = true;
        resolve({ data: undefined, errors: [ABORTED] });
      }
      signal?.addEventListener('abort', abort);
      void Promise.resolve(execute({ schema, document, variableValues, contextValue })).then((result) => {
        signal?.removeEventListener('abort', abort);
        resolve({ data: (result.data ?? undefined) as never, errors: result.errors?.map(describe) ?? [] });
      });
    });
    if (trail) {
      const codes = requester.hasDisconnected ? [] : codesOf(answer);
      audit.log.info(
        auditLineOf({ requestId: randomUUID(), caller: CALLER, trail, arrivedAt }, codes),
        'audit',
      );
    }
    return answer;
  };
}
