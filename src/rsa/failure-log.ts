import type { Logger } from 'pino';
import type { Call } from './call.js';
import type { RsaFailure } from './failure.js';

const WARN_EVERY_MS = 5000;

/** Logs failed calls, with one line for each kind of failure in a while: an outage fails thousands in the same way. */
export function createFailureLog(log: Logger): (call: Call, failure: RsaFailure) => void {
  const warnedAt = new Map<string, number>();

  return ({ name }, { reason, details: { status, hint, missing } }) => {
    // RSA's word that a user or their devices are missing is an answer.
    if (missing && missing !== 'unknown') return;
    const kind = `${name} ${reason} ${status} ${hint}`;
    if (performance.now() - (warnedAt.get(kind) ?? -Infinity) < WARN_EVERY_MS) return;
    warnedAt.set(kind, performance.now());
    log.warn({ call: name, reason, status, hint }, 'A call to RSA failed');
  };
}
