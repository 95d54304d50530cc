import { check, WrongAnswer } from '../harness/check.js';
import { post } from '../harness/client.js';
import { keepBusy } from '../harness/load.js';
import { idsFrom } from '../harness/people.js';
import { byEmail, entities, oneUser } from '../harness/queries.js';

const CALLERS = 16;
/** A prime, so that every kind of query has callers who hang up. */
const HANG_UP_EVERY = 23;
/** What the injected faults can rightly cause. `NOT_FOUND`, for one, would be a wrong answer. */
const FAULT_CODES = [
  'RATE_LIMITED',
  'UPSTREAM_ERROR',
  'UPSTREAM_UNAVAILABLE',
  'UPSTREAM_TIMEOUT',
  'UPSTREAM_BAD_RESPONSE',
];

function sizeOf(request) {
  if (request % 1000 === 0) return 1000;
  return request % 50 === 0 ? 100 : 1;
}

/** Asks about users who were never asked about before, and counts what becomes of them. */
export async function askForNewUsers(server, seconds) {
  const counts = { requests: 0, users: 0, hungUp: 0, wrong: 0, firstWrong: undefined, outcomes: {} };

  await keepBusy({ callers: CALLERS, seconds }, async (_, agent) => {
    const request = ++counts.requests;
    const ids = idsFrom(counts.users, sizeOf(request));
    counts.users += ids.length;
    const query = ids.length > 1 ? entities(ids) : (request % 5 === 0 ? byEmail : oneUser)(ids[0]);
    const signal = request % HANG_UP_EVERY === 0 ? AbortSignal.timeout(1 + (request % 20)) : undefined;
    try {
      // One who may hang up has a connection that nobody else will be using by then.
      const reply = await post(server, query, signal ? { signal } : { agent });
      for (const outcome of check(query, reply, FAULT_CODES)) {
        counts.outcomes[outcome] = (counts.outcomes[outcome] ?? 0) + 1;
      }
    } catch (error) {
      if (error instanceof WrongAnswer) {
        counts.wrong += 1;
        counts.firstWrong ??= error;
      } else if (error.name === 'AbortError') counts.hungUp += 1;
      else throw error;
    }
  });
  return counts;
}
