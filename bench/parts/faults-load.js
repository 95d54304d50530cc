import { Agent } from 'node:http';
import { expectedBetween } from '../harness/changing-people.js';
import { check, parse } from '../harness/check.js';
import { post } from '../harness/client.js';
import { directory, idOf } from '../harness/people.js';
import { byEmail, entities, oneUser } from '../harness/queries.js';

export const REQUESTS_A_SECOND = 50;
export const USERS = 200;
const BATCH = 5;
/** The default of CACHE_TTL_SECONDS, and time for a list to get from the sandbox to the service. */
const MAX_AGE_MS = 5000 + 500;

/** Half are by id, three in ten by email and the rest batches, in the same order on every run. */
function createQueries() {
  let seed = 1;
  function below(limit) {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  }
  return () => {
    const [kind, first] = [below(10), below(USERS)];
    const ids = Array.from({ length: kind < 8 ? 1 : BATCH }, (_, index) => idOf((first + index) % USERS));
    if (kind < 5) return { ...oneUser(ids[0]), ids, names: ids };
    if (kind < 8) return { ...byEmail(ids[0]), ids, names: [directory.byId(ids[0]).email] };
    return { ...entities(ids), ids, names: ids };
  };
}

function outcomesOf({ root, ids, expected }, reply, askedAt, allowedCodes) {
  const given = [parse(reply).data?.[root]].flat();
  const right = ids.map((id, index) => expectedBetween(id, askedAt - MAX_AGE_MS, Date.now(), given[index]));
  return check({ root, expected: Array.isArray(expected) ? right : right[0] }, reply, allowedCodes);
}

/**
 * Sends requests at a steady rate, however slow the answers, and checks each one. Outcomes are counted in the
 * current `load.stage`, whose `codes` are the errors that fit.
 */
export function startLoad(server, audit, callers) {
  const agent = new Agent({ keepAlive: true });
  const nextQuery = createQueries();
  const pending = new Map();
  const load = {
    callers,
    stage: { codes: [], outcomes: {} },
    requests: 0,
    wrong: 0,
    firstWrong: undefined,
    lastFailureAt: -Infinity,
    /** Every request that was sent before this time has its answer. */
    answeredUntil: () => pending.values().next().value ?? performance.now(),
    async stop() {
      clearInterval(timer);
      await Promise.all(pending.keys());
      agent.destroy();
    },
  };

  async function ask(query, { name, token }) {
    const askedAt = Date.now();
    try {
      const reply = await post(server, query, { agent, token });
      const outcomes = outcomesOf(query, reply, askedAt, load.stage.codes);
      const read = query.names.filter((_, index) => outcomes[index] === 'answered');
      audit.expect(reply, name, read);
      return outcomes;
    } catch (error) {
      load.wrong += 1;
      load.firstWrong ??= new Error(`${load.stage.name ?? 'Before any fault'}: ${error.message}`);
      return query.ids.map(() => 'wrong');
    }
  }

  const timer = setInterval(() => {
    const caller = load.callers[load.requests++ % load.callers.length];
    const request = ask(nextQuery(), caller).then((outcomes) => {
      for (const outcome of outcomes) {
        load.stage.outcomes[outcome] = (load.stage.outcomes[outcome] ?? 0) + 1;
        if (outcome !== 'answered') load.lastFailureAt = performance.now();
      }
      pending.delete(request);
    });
    pending.set(request, performance.now());
  }, 1000 / REQUESTS_A_SECOND);

  return load;
}
