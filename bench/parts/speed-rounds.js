import { setTimeout as sleep } from 'node:timers/promises';
import { createQuickCheck, WrongAnswer } from '../harness/check.js';
import { post } from '../harness/client.js';
import { keepBusy } from '../harness/load.js';
import { idsFrom } from '../harness/people.js';
import { entities, oneUser } from '../harness/queries.js';

const USERS = 4000;
/** The compiler settles after an amount of work, not of time: for one user, after about 8,000 requests. */
const WARM_UP = { rounds: 2, requests: 12_000, users: 40_000 };
/** While a server sits out the others' rounds, V8 shrinks its heap and drops compiled code. It gets this long to recover. */
const LEAD_IN_SECONDS = 1;
/** Time for buffered audit lines to arrive. */
const LOG_DELAY_MS = 300;
/** The load waits while this many users' audit lines are unread, since the service refuses requests when its log backs up. */
const MAX_UNREAD_USERS = 20_000;
const callersFor = (size) => (size === 1 ? 16 : 4);

/** Each caller cycles through users of its own, so that no two requests under way can share a call. */
function createLanes(size) {
  const callers = callersFor(size);
  const share = USERS / callers;
  return Array.from({ length: callers }, (_, caller) => ({
    sent: 0,
    turns: Array.from({ length: share / size }, (_, turn) => {
      const ids = idsFrom(caller * share + turn * size, size);
      const query = size === 1 ? oneUser(ids[0]) : entities(ids);
      return { query, check: createQuickCheck(query) };
    }),
  }));
}

/** Warms a server up. Gives a function that runs a round, and returns requests per second of its CPU. */
async function prepare(fleet, { key, server, size }, { cached, seconds }) {
  const lanes = createLanes(size);
  if (cached) {
    for (let first = 0; first < USERS; first += 100) {
      const query = entities(idsFrom(first, 100));
      createQuickCheck(query)(await post(server, query));
    }
  }

  let linesDue = server.auditLines;
  const isLogBehind = () => server.tokens && (linesDue - server.auditLines) * size > MAX_UNREAD_USERS;

  async function step(caller, agent) {
    for (let waited = 0; isLogBehind() && waited < LOG_DELAY_MS; waited += 5) await sleep(5);
    const lane = lanes[caller];
    const { query, check } = lane.turns[lane.sent++ % lane.turns.length];
    check(await post(server, query, { agent }));
    linesDue += 1;
  }

  const runRound = (length = seconds) => keepBusy({ callers: lanes.length, seconds: length }, step);
  const enough = Math.min(WARM_UP.requests, WARM_UP.users / size);
  for (let round = 0, sent = 0; round < WARM_UP.rounds || sent < enough; round++) sent += await runRound();

  return async () => {
    await runRound(LEAD_IN_SECONDS);
    await sleep(LOG_DELAY_MS);
    const linesBefore = server.auditLines;
    const callsBefore = (await fleet.calls()).total;
    const cpuBefore = await server.ask('cpuSeconds');
    const requests = await runRound();
    await sleep(LOG_DELAY_MS);
    const cpuSeconds = (await server.ask('cpuSeconds')) - cpuBefore;
    const calls = (await fleet.calls()).total - callsBefore;
    const due = cached ? 0 : requests * size;
    if (calls !== due) throw new WrongAnswer(`Expected ${due} calls to RSA from ${key}, and got ${calls}.`);
    const lines = server.auditLines - linesBefore;
    if (server.tokens && lines !== requests)
      throw new WrongAnswer(`Expected ${requests} audit lines from ${key}, and got ${lines}.`);
    return requests / cpuSeconds;
  };
}

/** Runs the contenders one at a time, with another going first in each round. Gives their rates by key. */
export async function runRounds(fleet, contenders, { cached, rounds, seconds }) {
  const order = [];
  for (const contender of contenders) {
    order.push({ key: contender.key, run: await prepare(fleet, contender, { cached, seconds }) });
  }
  const rates = Object.fromEntries(contenders.map(({ key }) => [key, []]));
  for (let round = 0; round < rounds; round++) {
    for (const { key, run } of order) rates[key].push(await run());
    order.push(order.shift());
  }
  return rates;
}
