import { AccessDenied } from '../../callers/caller.js';
import { MAX_KEY_LENGTH } from '../../rsa/user-key.js';
import type { RecordRead } from '../../schema/reader.js';

/** The users that a request asked about, as it named them, by what came of it. */
export interface AuditTrail {
  read: Set<string>;
  refused: Set<string>;
  failed: Set<string>;
  record: RecordRead;
}

export function createAuditTrail(): AuditTrail {
  const trail: AuditTrail = {
    read: new Set(),
    refused: new Set(),
    failed: new Set(),
    record(user, error) {
      const outcome = !error ? 'read' : error instanceof AccessDenied ? 'refused' : 'failed';
      trail[outcome].add(user.slice(0, MAX_KEY_LENGTH));
    },
  };
  return trail;
}
