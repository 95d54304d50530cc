import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 5000;

/**
 * Reads the audit log of the service that `fleet.ours` starts with it. Call `expect` for every reply: a line
 * and its reply come in either order, and each is kept only until the other is there.
 */
export function createAuditCheck() {
  const lines = new Map();
  const replies = new Map();
  const result = { matched: 0, missing: 0, firstMissing: undefined };

  function judge(reply, line) {
    if (reply.read.length === 0) return;
    if (line?.caller === reply.caller && reply.read.every((user) => line.read.includes(user))) {
      result.matched += 1;
      return;
    }
    result.missing += 1;
    result.firstMissing ??= new Error(
      `Expected an audit line for ${JSON.stringify(reply)}, and got ${JSON.stringify(line) ?? 'none'}`,
    );
  }

  function match(requestId) {
    if (!lines.has(requestId) || !replies.has(requestId)) return;
    judge(replies.get(requestId), lines.get(requestId));
    lines.delete(requestId);
    replies.delete(requestId);
  }

  return {
    onLine(text) {
      if (!text.includes('"msg":"audit"')) return;
      const line = JSON.parse(text);
      lines.set(line.requestId, line);
      match(line.requestId);
    },
    /** `read` has the users who were answered, as the request named them. */
    expect({ requestId }, caller, read) {
      const reply = { requestId, caller, read };
      if (requestId === undefined) return judge(reply);
      replies.set(requestId, reply);
      match(requestId);
    },
    /** Waits for the last lines. Counts the replies with a read whose line `matched` or is `missing`. */
    async finish() {
      const endAt = performance.now() + PATIENCE_MS;
      while (replies.size > 0 && performance.now() < endAt) await sleep(50);
      for (const reply of replies.values()) judge(reply);
      replies.clear();
      return result;
    },
  };
}
