// Each kind of case makes a table. A case's `measure` gives the cells of its row, after its name.
import { setTimeout as sleep } from 'node:timers/promises';
import { countAnswered } from '../harness/check.js';
import { post } from '../harness/client.js';
import { idOf, idsFrom } from '../harness/people.js';
import { entities, oneUser } from '../harness/queries.js';
import { percent, ratio, spread, verdict, whole } from '../report/figures.js';

/** How long the work of a case lasts at the quota's pace, at least. */
export const WORK_SECONDS = 90;
const LONG = { waitSeconds: 600 };
/** The code that a user may get in place of a list when the quota runs out. */
const OVER_QUOTA = { ours: ['RATE_LIMITED'], apollo: ['INTERNAL_SERVER_ERROR'] };

const settingsFor = (quota, given) => (given ? { RSA_MAX_RPS: String(quota) } : {});
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

async function ask(server, query, allowedCodes, options) {
  const sentAt = performance.now();
  const reply = await post(server, query, options);
  const ms = performance.now() - sentAt;
  return { ms, answered: countAnswered(query, reply, allowedCodes) };
}

/** One query for many users, or an equal part of them for each replica. */
export function bulk(name, { quota, given, retryAfter = true, replicas = 1, who = 'ours', env, target }) {
  const users = quota * WORK_SECONDS;
  return {
    name,
    heads: ['Users answered', 'Seconds', 'Time ÷ (users ÷ quota)', 'Calls', 'Answered 429', 'Target'],
    behaviour: { quota, retryAfter },
    needsRedis: replicas > 1,
    async measure(fleet) {
      const settings = {
        ...env,
        ...settingsFor(quota, given),
        ...(replicas > 1 && { REDIS_URL: await fleet.redis() }),
      };
      const share = users / replicas;
      const jobs = [];
      for (let replica = 0; replica < replicas; replica++) {
        const server = await fleet[who](settings, replicas > 1 ? `${name} ${replica + 1}` : name);
        jobs.push({ server, query: entities(idsFrom(replica * share, share)) });
      }
      const results = await Promise.all(
        jobs.map(({ server, query }) => ask(server, query, OVER_QUOTA[who], LONG)),
      );
      const seconds = Math.max(...results.map(({ ms }) => ms)) / 1000;
      const answered = sum(results.map((result) => result.answered));
      const { total, refused } = await fleet.calls();
      const time = seconds / (users / quota);
      const met = target && answered === users && time <= target.time && refused / total <= target.refused;
      return [
        `${whole(answered)} of ${whole(users)}`,
        seconds.toFixed(1),
        answered === users ? ratio(time) : '–',
        whole(total),
        percent(refused / total),
        target ? `all, ${target.time}, ${target.refused * 100}%: ${verdict(met)}` : '–',
      ];
    },
  };
}

/** One-user queries every half second during a large one: in turn for a user outside it, and at its end. */
export function fairness(name, { users, quota, given }) {
  const QUERIES = 20;
  return {
    name,
    heads: ['User outside it, ms', 'User at its end, ms', 'Users answered', 'Target'],
    behaviour: { quota },
    async measure(fleet) {
      const server = await fleet.ours(settingsFor(quota, given));
      const later = async (_, turn) => {
        await sleep(500 * (turn + 1));
        return ask(server, oneUser(idOf(turn % 2 === 0 ? users + turn : users - turn)), OVER_QUOTA.ours);
      };
      const [large, ...small] = await Promise.all([
        ask(server, entities(idsFrom(0, users)), OVER_QUOTA.ours, LONG),
        ...Array.from({ length: QUERIES }, later),
      ]);
      const waits = small.map(({ ms }) => ms);
      const waitsOf = (side) => waits.filter((_, turn) => turn % 2 === side);
      const answered = sum([large, ...small].map((result) => result.answered));
      return [
        spread(waitsOf(0), whole),
        spread(waitsOf(1), whole),
        `${answered} of ${users + QUERIES}`,
        `each within 4,000 ms: ${verdict(answered === users + QUERIES && Math.max(...waits) <= 4000)}`,
      ];
    },
  };
}

const CALL_HEADS = ['Lookups answered', 'Calls', 'Target'];

async function countCalls(fleet, results, lookups, maxCalls) {
  const { total } = await fleet.calls();
  return [
    `${sum(results.map(({ answered }) => answered))} of ${lookups}`,
    total,
    maxCalls ? `at most ${maxCalls}: ${verdict(total <= maxCalls)}` : '–',
  ];
}

export function crowd(name, { callers, who = 'ours', maxCalls }) {
  return {
    name,
    heads: CALL_HEADS,
    // Slow enough that every caller arrives before the first answer, which a cache could then serve.
    behaviour: { latencyMs: 500, maxLatencyMs: 500 },
    async measure(fleet) {
      const server = await fleet[who]({});
      const results = await Promise.all(Array.from({ length: callers }, () => ask(server, oneUser(idOf(0)))));
      return countCalls(fleet, results, callers, maxCalls);
    },
  };
}

/** Every call gets a 503. The lookups come in `queries` equal queries, all at once. */
export function outage(name, { lookups, queries, maxCalls }) {
  return {
    name,
    heads: CALL_HEADS,
    behaviour: { faults: 'outage' },
    async measure(fleet) {
      const server = await fleet.ours({});
      const size = lookups / queries;
      const send = (_, index) => ask(server, entities(idsFrom(index * size, size)), ['UPSTREAM_UNAVAILABLE']);
      return countCalls(fleet, await Promise.all(Array.from({ length: queries }, send)), lookups, maxCalls);
    },
  };
}
