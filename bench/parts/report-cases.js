// Reports that send `Prefer: wait`, on the default settings and with no quota given.
import { setTimeout as sleep } from 'node:timers/promises';
import { check } from '../harness/check.js';
import { post } from '../harness/client.js';
import { idOf, idsFrom } from '../harness/people.js';
import { manyByEmail, oneUser } from '../harness/queries.js';
import { percent, ratio, verdict, whole } from '../report/figures.js';

const countAnswered = (query, reply) =>
  check(query, reply, ['RATE_LIMITED']).filter((is) => is === 'answered').length;

/** A report by email address, which is two calls a user, with or without one help desk query a second beside it. */
export function report(
  name,
  { users, quota, seconds, shape, retryAfter = true, replicas = 1, helpDesk = true },
) {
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
      for (let second = 1; helpDesk && !reply; second++) {
        await Promise.race([reporting, sleep(1000)]);
        if (reply) break;
        const one = oneUser(idOf(users + second));
        const answered = post(servers[second % replicas], one).then((given) => countAnswered(one, given));
        queries.push(answered.then((count) => (second > seconds ? [count] : [])));
      }
      await reporting;
      const later = (await Promise.all(queries)).flat();
      const helped = later.filter(Boolean).length;
      const answered = countAnswered(query, reply);
      const { total, refused } = await fleet.calls();
      const time = reply.ms / 1000 / (((total - refused) / quota) * seconds);
      const met =
        answered === users && time <= 1.25 && refused / total <= 0.1 && helped >= 0.95 * later.length;
      return [
        `${whole(answered)} of ${whole(users)}`,
        (reply.ms / 1000).toFixed(1),
        ratio(time),
        percent(refused / total),
        helpDesk ? `${helped} of ${later.length}` : '–',
        `all, 1.25, 10%, 95%: ${verdict(met)}`,
      ];
    },
  };
}
