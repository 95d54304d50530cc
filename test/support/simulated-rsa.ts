import { pino } from 'pino';
import { createPacing } from '../../src/cli/pacing.js';
import { createMemoryPacer } from '../../src/quota/pacing/memory-pacer.js';
import { createPendingCall } from '../../src/quota/pending-call.js';
import { devicesCall, lookupCall } from '../../src/rsa/calls.js';
import { createClock } from '../../src/rsa/clock.js';
import { RsaFailure, timedOut } from '../../src/rsa/failure.js';
import { createRequest } from '../../src/rsa/request.js';
import { createTokens } from '../../src/rsa/tokens.js';
import { createMetrics } from '../../src/server/telemetry/metrics.js';
import { pause, waiter } from './simulation.js';

export const longWaiter = (ms = 600_000, more = {}) => waiter(ms, { long: true, ...more });

/** What a quota from `quotaOf` answers. */
export function underQuota({ allows, retryAfterMs }, { limit, retryAfter = true } = {}) {
  if (allows(limit)) return { status: 200 };
  return { status: 429, seconds: retryAfter ? retryAfterMs() / 1000 : undefined };
}

/**
 * The whole path of a call on the virtual clock, on replicas that share a pacer. `answer` is given the user, and gives
 * a status with the `seconds` of a Retry-After and the `ms` that it takes, or 'hang' or 'no-connection'.
 */
export async function simulateRsa(
  answer,
  { replicas = 1, latencyMs = 20, mint = async () => ({ token: 't', lifeMs: 1e9 }), ...settings } = {},
) {
  const pacer = createMemoryPacer();
  const calls = [];
  const logs = [];
  const log = pino({}, { write: (line) => logs.push(JSON.parse(line)) });

  async function send(_, { url, deadline }) {
    const user = url.split('/')[2];
    const given = answer(user);
    calls.push({ at: performance.now(), user, ...given, passed: given.status === 200 });
    await pause(given === 'hang' ? deadline - performance.now() : (given.ms ?? latencyMs));
    if (given === 'hang') throw timedOut();
    if (given === 'no-connection') throw new RsaFailure(given);
    return { status: given.status, headers: { 'retry-after': String(given.seconds ?? '') }, text: '[]' };
  }

  async function startReplica() {
    const pacing = await createPacing({ maxConcurrency: 32, ...settings }, pacer, log, createMetrics());
    const parts = { send, tokens: createTokens(mint), clock: createClock(() => {}), timeoutMs: 10_000 };
    return { ...pacing, request: createRequest({ ...parts, ...pacing }) };
  }
  const all = await Promise.all(Array.from({ length: replicas }, startReplica));
  let asked = 0;

  /** Resolves with the time of the outcome, and the failure if there was one. */
  function ask(user, asker, pending = createPendingCall(asker), call = devicesCall('', user, true)) {
    return all[asked++ % replicas].request(call, pending, call.name === 'devices' && user.includes('@')).then(
      () => ({ user, at: performance.now() }),
      (failure) => ({ user, at: performance.now(), failure }),
    );
  }

  return {
    calls,
    logs,
    ask,
    /** A lookup, and then the list. */
    async askByEmail(email, asker) {
      const found = await ask(email, asker, undefined, lookupCall('', 'email', email));
      return found.failure ? found : ask(email, asker);
    },
    endLongWaits: all[0].endLongWaits,
    report: (users, asker = longWaiter()) => Promise.all(users.map((user) => ask(user, asker))),
    /** Asks about ever new users until the returned function is called, which resolves with the failures. */
    keepBusy() {
      const asker = longWaiter(3_600_000);
      const failures = [];
      const workers = Array.from({ length: 32 * replicas }, async () => {
        while (!asker.left) {
          const { failure } = await ask(`user-${asked}`, asker);
          if (failure && !asker.left) failures.push(failure);
        }
      });
      return () => {
        asker.left = true;
        return Promise.all(workers).then(() => failures);
      };
    },
  };
}
