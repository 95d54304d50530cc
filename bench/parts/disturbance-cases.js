// What else goes on at RSA during a report, on the default settings.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { countAnswered } from '../harness/check.js';
import { post } from '../harness/client.js';
import { idOf, idsFrom } from '../harness/people.js';
import { byEmail, entities, manyByEmail } from '../harness/queries.js';
import { ratio, spread, verdict, whole } from '../report/figures.js';
import { QUOTA_BESIDE_NEIGHBOUR } from '../servers/faults.js';
import { WORK_SECONDS } from './quota-cases.js';

const ALLOWED_CODES = ['RATE_LIMITED', 'UPSTREAM_UNAVAILABLE', 'UPSTREAM_TIMEOUT'];

/** A report by email address, during which the sandbox follows a fault `plan` for so many `seconds`. */
export function disturbed(name, { plan, after, seconds, given, maxTime, maxCalls }) {
  const quota = QUOTA_BESIDE_NEIGHBOUR;
  const users = (quota * WORK_SECONDS) / 2;
  return {
    name,
    heads: ['Users answered', 'Seconds', 'Time ÷ (calls ÷ quota + disturbance)', 'Calls it failed', 'Target'],
    behaviour: { quota, retryAfter: true },
    async measure(fleet) {
      const server = await fleet.ours(given ? { RSA_MAX_RPS: String(quota) } : {});
      const query = manyByEmail(idsFrom(0, users));
      async function disturb() {
        if (after > 0) await sleep(after * 1000);
        await fleet.sandbox.ask('setPlan', plan);
        await sleep(seconds * 1000);
        await fleet.sandbox.ask('setPlan', undefined);
      }
      const disturbing = disturb();
      const startedAt = performance.now();
      const reply = await post(server, query, { waitSeconds: 600 });
      const tookSeconds = (performance.now() - startedAt) / 1000;
      await disturbing;

      const answered = countAnswered(query, reply, ALLOWED_CODES);
      const failed = Object.values((await fleet.calls()).faults).reduce((sum, count) => sum + count, 0);
      const time = tookSeconds / ((2 * users) / quota + seconds);
      const met = answered === users && (maxTime ? time <= maxTime : failed <= maxCalls);
      return [
        `${whole(answered)} of ${whole(users)}`,
        tookSeconds.toFixed(1),
        answered === users ? ratio(time) : '–',
        failed,
        `all, ${maxTime ?? `${maxCalls} calls`}: ${verdict(met)}`,
      ];
    },
  };
}

/** One caller sends many requests side by side, and ten others ask for one person each by email address. */
export function besideScript(name, { requests, quota, given }) {
  const QUERIES = 10;
  const USERS_EACH = 20;
  return {
    name,
    heads: ['Help desk answered', 'Its waits, ms', 'Target'],
    behaviour: { quota, retryAfter: true },
    async measure(fleet) {
      const server = await fleet.ours(given ? { RSA_MAX_RPS: String(quota) } : {});
      const [script, ...desk] = fleet.callers;
      const leaving = new AbortController();
      setMaxListeners(requests + 1, leaving.signal);
      const options = { token: script.token, waitSeconds: 600, signal: leaving.signal };
      const running = Promise.allSettled(
        Array.from({ length: requests }, (_, index) =>
          post(server, entities(idsFrom(index * USERS_EACH, USERS_EACH)), options),
        ),
      );
      async function ask({ token }, index) {
        await sleep(1500 * (index + 1));
        const query = byEmail(idOf(requests * USERS_EACH + index));
        const sentAt = performance.now();
        const answered = countAnswered(query, await post(server, query, { token }), ALLOWED_CODES);
        return { answered, ms: performance.now() - sentAt };
      }
      const results = await Promise.all(desk.slice(0, QUERIES).map(ask));
      leaving.abort();
      await running;

      const answered = results.filter((result) => result.answered).length;
      const waits = results.map(({ ms }) => ms);
      return [
        `${answered} of ${QUERIES}`,
        spread(waits, whole),
        `all, each within 6,000 ms: ${verdict(answered === QUERIES && Math.max(...waits) <= 6000)}`,
      ];
    },
  };
}
