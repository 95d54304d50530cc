import { setTimeout as sleep } from 'node:timers/promises';
import { createAuditCheck } from '../harness/audit.js';
import { requireRedis, withFleet } from '../harness/fleet.js';
import { listOf, percent, verdict, whole } from '../report/figures.js';
import { print, printTable, progress } from '../report/print.js';
import { REQUESTS_A_SECOND, startLoad, USERS } from './faults-load.js';
import { awaitRecovery, MAX_RECOVERY_SECONDS } from './faults-recovery.js';

export { cases } from './faults-cases.js';

const FULL_SECONDS = 300;
const PATIENCE_MS = 30_000;
/** Fills the cache, for as long as the faults leave of the full run. */
const HEALTHY = { name: 'No fault', lasts: 0, rest: 19, codes: [] };

export function checkTools(chosen) {
  if (chosen.length > 0) requireRedis('The fault run');
}

/** In a short run, the cache or a pause can keep every call from RSA for longer than the fault lasts. */
async function awaitInjection(sandbox, fault, before) {
  const endAt = performance.now() + PATIENCE_MS;
  while ((await sandbox.ask('calls')).faults[fault] === before.faults[fault]) {
    if (performance.now() > endAt) return false;
    await sleep(250);
  }
  return true;
}

async function runStage({ name, lasts, rest, codes, injects, begin, end }, parts, scale) {
  const { sandbox, server, load } = parts;
  const before = await sandbox.ask('calls');
  const stage = { name, codes, outcomes: {} };
  progress(name);
  load.stage = stage;
  await begin?.(parts);
  const beganAt = performance.now();
  await sleep(lasts * scale * 1000);
  const wasTried = !injects || (await awaitInjection(sandbox, injects, before));
  const lasted = end && (performance.now() - beganAt) / 1000;
  await end?.(parts);
  const { seconds, problem } = await awaitRecovery(server, load, rest * scale);
  let failure = problem && `no recovery in ${MAX_RECOVERY_SECONDS} s, as ${problem}.`;
  if (!wasTried) failure ??= `no call got this fault, even in ${PATIENCE_MS / 1000} s more.`;
  return { ...stage, lasted, seconds, failure: failure && new Error(`${name}: ${failure}`) };
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function toRow({ name, lasted, outcomes, seconds }) {
  const { answered = 0, ...codes } = outcomes;
  const share = percent(answered / sum(Object.values(outcomes)));
  return [name, lasted?.toFixed(1) ?? '–', share, listOf(codes), seconds?.toFixed(1) ?? '**none**'];
}

async function printResults(stages, { sandbox, redis, issuer, load }, lines, seconds) {
  const recovered = stages.every(({ failure }) => !failure);
  const users = sum(stages.flatMap(({ outcomes }) => Object.values(outcomes)));
  print('## Faults');
  print(
    `${whole(seconds)} s of one process on the default settings, with tokens, the audit log, OAuth and Redis: ` +
      `${REQUESTS_A_SECOND} requests a second from ${load.callers.length} callers about ${USERS} users whose lists change. ` +
      'A row counts users from the start of its fault to the start of the next.',
  );
  printTable(['Fault', 'Seconds', 'Answered', 'Codes', 'Seconds to recover'], stages.map(toRow));
  printTable(
    ['Measure', 'Result', 'Target'],
    [
      ['Wrong answers', whole(load.wrong), `none: ${verdict(load.wrong === 0)}`],
      [
        'Missing audit lines',
        `${whole(lines.missing)} of ${whole(lines.matched + lines.missing)}`,
        `none: ${verdict(lines.missing === 0)}`,
      ],
      [
        'Seconds to normal after the last fault',
        stages.at(-1).seconds?.toFixed(1) ?? '–',
        `at most ${MAX_RECOVERY_SECONDS}: ${verdict(recovered)}`,
      ],
      ['Requests', whole(load.requests), '–'],
      ['Users asked for', whole(users), '–'],
      ['Calls to RSA', whole((await sandbox.ask('calls')).total), '–'],
      ['Writes that a Redis replica refused', whole(await redis.ask('refusedWrites')), '–'],
      ['Calls to the issuer while it was down', whole((await issuer.ask('calls')).whileDown), '–'],
    ],
  );
}

export async function run(chosen, { seconds = FULL_SECONDS, profile }) {
  await withFleet(
    { name: 'faults', profile, behaviour: { latencyMs: 20, changing: true } },
    async (fleet) => {
      const [issuer, redis, audit] = [fleet.issuer, await fleet.redisPair(), createAuditCheck()];
      const env = {
        ...(await fleet.oauth()),
        REDIS_URL: `redis://127.0.0.1:${redis.port}`,
      };
      const server = await fleet.ours(env, 'faults', audit);
      const load = startLoad(server, audit, fleet.callers);
      const parts = { sandbox: fleet.sandbox, issuer, redis, server, load };
      const startedAt = performance.now();
      const stages = [];
      try {
        for (const one of [HEALTHY, ...chosen]) {
          stages.push(await runStage(one, parts, seconds / FULL_SECONDS));
          // The later faults would be blamed for this one.
          if (stages.at(-1).failure) break;
        }
      } finally {
        await load.stop();
      }
      const took = (performance.now() - startedAt) / 1000;
      const lines = await audit.finish();
      await printResults(stages, parts, lines, took);
      const failures = [load.firstWrong, lines.firstMissing, stages.at(-1).failure].filter(Boolean);
      if (failures.length > 0) throw new Error(failures.map(({ message }) => message).join('\n'));
    },
  );
}
