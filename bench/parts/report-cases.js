// Reports that send `Prefer: wait`, on the default settings and with no quota given.
import { setTimeout as sleep } from 'node:timers/promises';
import { countAnswered } from '../harness/check.js';
import { post } from '../harness/client.js';
import { idOf, idsFrom } from '../harness/people.js';
import { manyByEmail, oneUser } from '../harness/queries.js';
import { percent, ratio, verdict, whole } from '../report/figures.js';
import { WORK_SECONDS } from './quota-cases.js';

/** A call that goes out as a long pause ends may have too little time left. */
const ALLOWED_CODES = ['RATE_LIMITED', 'UPSTREAM_TIMEOUT'];

/** A report by email address, which is two calls a user, with one help desk query every 2 s beside it. */
export function report(name, { quota, seconds, shape, retryAfter = true, replicas = 1 }) {
  const users = (quota * Math.max(5, WORK_SECONDS / seconds)) / 2;
  return {
    name,
    heads: [
      'Users answered',
      'Seconds',
      'Time ÷ (calls ÷ quota)',
      'Answered 429',
      'Help desk answered',
      'Target',
    ],
    behaviour: { quota, quotaWindowMs: seconds * 1000, quotaShape: shape, retryAfter },
    needsRedis: replicas > 1,
    async measure(fleet) {
      const env = replicas > 1 ? { REDIS_URL: await fleet.redis() } : {};
      const servers = [];
      while (servers.length < replicas) servers.push(await fleet.ours(env));
      const query = manyByEmail(idsFrom(0, users));
      const startedAt = performance.now();
      let reply;
      const reporting = post(servers[0], query, { waitSeconds: 600 }).then((given) => {
        reply = { ...given, ms: performance.now() - startedAt };
      });

      const queries = [];
      for (let second = 2; !reply; second += 2) {
        await Promise.race([reporting, sleep(2000)]);
        if (reply) break;
        const one = oneUser(idOf(users + second));
        const answered = post(servers[second % replicas], one).then((given) =>
          countAnswered(one, given, ALLOWED_CODES),
        );
        queries.push(answered.then((count) => (second > seconds ? [count] : [])));
      }
      await reporting;
      const later = (await Promise.all(queries)).flat();
      const helped = later.filter(Boolean).length;
      const answered = countAnswered(query, reply, ALLOWED_CODES);
      const { total, refused } = await fleet.calls();
      const time = reply.ms / 1000 / (((total - refused) / quota) * seconds);
      const met =
        answered === users && time <= 1.6 && refused / total <= 0.3 && helped >= 0.75 * later.length;
      return [
        `${whole(answered)} of ${whole(users)}`,
        (reply.ms / 1000).toFixed(1),
        ratio(time),
        percent(refused / total),
        `${helped} of ${later.length}`,
        `all, 1.6, 30%, 75%: ${verdict(met)}`,
      ];
    },
  };
}
