import { pino } from 'pino';
import { createAdmissionControl } from '../../src/cli/admission-control.js';
import { createMemoryCache } from '../../src/quota/cache/memory-cache.js';
import { createMemoryQuotaStore } from '../../src/quota/pacing/memory-store.js';
import { createTokens } from '../../src/rsa/bearer-tokens.js';
import { createRsaClient, listKey } from '../../src/rsa/client.js';
import { createClock } from '../../src/rsa/clock.js';
import { RsaFailure, timedOut } from '../../src/rsa/failure.js';
import { createRequest } from '../../src/rsa/request.js';
import { createMetrics } from '../../src/server/telemetry/metrics.js';
import { usualReply } from './rsa.js';
import { LATENCIES, pause, requester } from './simulation.js';

export const longRequester = (ms = 600_000, more = {}) => requester(ms, { prefersToWait: true, ...more });

export const failed = (outcomes) => outcomes.filter(({ failure }) => failure).map(({ user }) => user);

/** What a quota from `quotaOf` answers. */
export function underQuota({ allows, retryAfterMs }, { limit, retryAfter = true } = {}) {
  if (allows(limit)) return { status: 200 };
  return { status: 429, seconds: retryAfter ? retryAfterMs() / 1000 : undefined };
}

/**
 * The whole path of a call on the virtual clock, on replicas that share a store. `answer` is given the user and the kind
 * of call. It gives a status with the `seconds` of a Retry-After and the `ms` that it takes, or 'hang' or 'no-connection'.
 */
export async function simulateRsa(
  answer,
  { replicas = 1, latency = '20 ms', mint = async () => ({ token: 't', lifeMs: 1e9 }), ...settings } = {},
) {
  const store = createMemoryQuotaStore();
  const calls = [];
  const logs = [];
  const log = pino({}, { write: (line) => logs.push(JSON.parse(line)) });

  async function send(kind, { url, body, deadline }) {
    const lookup = body && JSON.parse(body);
    const id = decodeURIComponent(url.split('/')[2]);
    const user = lookup ? (lookup.email ?? lookup.username) : id;
    const given = answer(user, kind);
    calls.push({ at: performance.now(), user, kind, seconds: given.seconds, passed: given.status === 200 });
    const ms = given === 'hang' ? Infinity : (given.ms ?? LATENCIES[latency]());
    const leftMs = deadline - performance.now();
    await pause(Math.min(ms, leftMs));
    if (ms > leftMs) throw timedOut();
    if (given === 'no-connection') throw new RsaFailure(given);
    const text = JSON.stringify(
      given.body ?? usualReply({ id, lookup, isHardware: kind === 'hardware-tokens' }).body,
    );
    return { status: given.status, headers: { 'retry-after': String(given.seconds ?? '') }, text };
  }

  async function startReplica() {
    const admission = await createAdmissionControl(
      { maxConcurrency: 32, timeoutMs: 10_000, ...settings },
      store,
      log,
      createMetrics(),
    );
    const parts = { send, tokens: createTokens(mint), clock: createClock(() => {}), timeoutMs: 10_000 };
    const rsa = createRsaClient({
      apiRoot: '',
      request: createRequest({ ...parts, ...admission }),
      cancellation: admission.cancellation,
      cache: createMemoryCache(),
      listTtlMs: 5000,
      lookupTtlMs: 300_000,
      maxSelfCallsPerMinute: 0,
      log,
      onCache() {},
    });
    return { ...admission, rsa };
  }
  const all = await Promise.all(Array.from({ length: replicas }, startReplica));
  let asked = 0;

  /** Resolves with the time of the outcome, and the failure if there was one. An address is looked up first. */
  async function ask(user, asker) {
    const { rsa } = all[asked++ % replicas];
    try {
      const id = user.includes('@') ? (await rsa.lookUp('email', user, asker)).value.id : user;
      await rsa.list(listKey('authenticators', id, id !== user), asker);
      return { user, at: performance.now() };
    } catch (failure) {
      return { user, at: performance.now(), failure };
    }
  }

  /** Keeps only enough calls queued to stay busy, which simulates far faster. Resolves with the failures. */
  async function askWhile(hasMore, asker = longRequester(3_600_000)) {
    const failures = [];
    async function work() {
      while (hasMore()) {
        const { failure } = await ask(`user-${asked}`, asker);
        if (failure && !asker.hasDisconnected) failures.push(failure);
      }
    }
    await Promise.all(Array.from({ length: 32 * replicas }, work));
    return failures;
  }

  return {
    ...all[0],
    calls,
    logs,
    ask,
    report: (users, asker = longRequester()) => Promise.all(users.map((user) => ask(user, asker))),
    /** A report on this many users. Resolves with the failures. */
    stream(users) {
      let left = users;
      return askWhile(() => left-- > 0);
    },
    /** Asks about ever new users until the returned function is called, which resolves with the failures. */
    keepBusy() {
      const asker = longRequester(3_600_000);
      const running = askWhile(() => !asker.hasDisconnected, asker);
      return () => {
        asker.hasDisconnected = true;
        return running;
      };
    },
  };
}
