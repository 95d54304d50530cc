import { AccessDenied } from '../../callers/caller.js';
import { MAX_KEY_LENGTH } from '../../rsa/user-key.js';
import type { Recorder } from '../../schema/reader.js';

/** The users that a request asked about, as it named them, by what came of it. */
export interface AuditTrail extends Recorder {
  read: Set<string>;
  /** Those of `read` whose sign-in events were given. */
  readEvents: Set<string>;
  refused: Set<string>;
  failed: Set<string>;
  /** Those of whom nothing has come yet. */
  waiting: Set<string>;
  searched: Set<string>;
}

export function createAuditTrail(): AuditTrail {
  const trail: AuditTrail = {
    read: new Set(),
    readEvents: new Set(),
    refused: new Set(),
    failed: new Set(),
    waiting: new Set(),
    searched: new Set(),
    search: (text) => trail.searched.add(text.slice(0, MAX_KEY_LENGTH)),
    gaveEvents: (user) => trail.readEvents.add(user.slice(0, MAX_KEY_LENGTH)),
    start: (user) => trail.waiting.add(user.slice(0, MAX_KEY_LENGTH)),
    finish(user, error) {
      const name = user.slice(0, MAX_KEY_LENGTH);
      trail.waiting.delete(name);
      trail[!error ? 'read' : error instanceof AccessDenied ? 'refused' : 'failed'].add(name);
    },
  };
  return trail;
}
