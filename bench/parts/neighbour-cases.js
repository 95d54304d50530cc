// Another program on the tenant empties one window of 5 s each minute, under a quota of 40 calls a second.
import { setTimeout as sleep } from 'node:timers/promises';
import { countAnswered } from '../harness/check.js';
import { post } from '../harness/client.js';
import { idOf, idsFrom } from '../harness/people.js';
import { entities, oneUser } from '../harness/queries.js';
import { percent, verdict } from '../report/figures.js';
import { QUOTA_BESIDE_NEIGHBOUR as QUOTA } from '../servers/faults.js';

/** The figures are for minutes five to eight, since the harm of a falling rate would build up. */
const FROM_MS = 240_000;
const UNTIL_MS = 480_000;
const APP_EVERY_MS = 100;
const APP_USERS = UNTIL_MS / APP_EVERY_MS;
const BATCH = 200;
const TARGET = { app: 0.97, callsPerSecond: 18 };

const ALLOWED_CODES = ['RATE_LIMITED', 'UPSTREAM_TIMEOUT'];

/** Asks for one user ten times a second. Gives the share that was answered. */
async function runApp(server, { token }, elapsedMs) {
  const counted = [];
  for (let user = 0; user < APP_USERS; user++) {
    await sleep(Math.max(0, user * APP_EVERY_MS - elapsedMs()));
    const query = oneUser(idOf(user));
    const answered = post(server, query, { token }).then((reply) =>
      countAnswered(query, reply, ALLOWED_CODES),
    );
    if (elapsedMs() >= FROM_MS) counted.push(answered);
  }
  return (await Promise.all(counted)).filter(Boolean).length / counted.length;
}

/** Keeps two waiting requests running, so that the queue is never empty. Gives users a second, and how many were lost. */
async function runReport(server, { token }, elapsedMs) {
  let [next, counted, lost] = [APP_USERS, 0, 0];
  async function work() {
    while (elapsedMs() < UNTIL_MS) {
      const query = entities(idsFrom(next, BATCH));
      next += BATCH;
      const answered = countAnswered(
        query,
        await post(server, query, { token, waitSeconds: 600 }),
        ALLOWED_CODES,
      );
      lost += BATCH - answered;
      if (elapsedMs() >= FROM_MS && elapsedMs() < UNTIL_MS) counted += answered;
    }
  }
  await Promise.all([work(), work()]);
  return { rate: (counted * 1000) / (UNTIL_MS - FROM_MS), lost };
}

export function besideNeighbour(name, { given, withReport }) {
  return {
    name,
    heads: ["The app's requests answered", "The report's users a second", 'Its users lost', 'Target'],
    behaviour: {
      quota: QUOTA * 5,
      quotaWindowMs: 5000,
      quotaShape: 'fixed',
      retryAfter: true,
      faults: 'recurringNeighbour',
    },
    async measure(fleet) {
      const server = await fleet.ours(given ? { RSA_MAX_RPS: String(QUOTA) } : {});
      const startedAt = performance.now();
      const elapsedMs = () => performance.now() - startedAt;
      const [app, report] = await Promise.all([
        runApp(server, fleet.callers[0], elapsedMs),
        withReport ? runReport(server, fleet.callers[1], elapsedMs) : undefined,
      ]);
      const isReportMet = !report || (report.lost === 0 && report.rate >= TARGET.callsPerSecond);
      return [
        percent(app),
        report?.rate.toFixed(1) ?? '–',
        report?.lost ?? '–',
        `${TARGET.app * 100}%${report ? `, ${TARGET.callsPerSecond}, none` : ''}: ${verdict(app >= TARGET.app && isReportMet)}`,
      ];
    },
  };
}
